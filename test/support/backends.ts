import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

const bucketVariables = [
  ...['ENDPOINT', 'REGION', 'BUCKET', 'PREFIX', 'PATH_STYLE'],
  ...['ACCESS_KEY_ID', 'SECRET_ACCESS_KEY', 'SESSION_TOKEN'],
];

/** The env that keeps an instance on SQLite and its disk, even in `npm run test:cluster`. */
export const embedded: Record<string, string> = {
  DATABASE_URL: '',
  ...Object.fromEntries(bucketVariables.map((name) => [`BACKLOT_S3_${name}`, ''])),
};

export async function runSql(url: string, sql: string) {
  const { Client } = await import('pg');
  const client = new Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** A new database, and a new folder in the bucket. Both go with their servers. */
async function shareOfCluster(cluster: { DATABASE_URL: string }) {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await runSql(cluster.DATABASE_URL, `CREATE DATABASE ${name}`);
  const url = new URL(name, cluster.DATABASE_URL).href;
  return { ...cluster, DATABASE_URL: url, BACKLOT_S3_PREFIX: name };
}

/** Empty storage for one instance: the variables that select it, and the way to throw it away. */
export async function provisionBackends() {
  const dataDir = await fs.mkdtemp(path.join(os.tmpdir(), 'backlot-test-'));
  const cluster = process.env.TEST_CLUSTER;
  // Blanks too, so that a developer's own DATABASE_URL is never the one under test.
  const shared = cluster ? await shareOfCluster(JSON.parse(cluster)) : embedded;
  return {
    env: { BACKLOT_DATA_DIR: dataDir, ...shared } as Record<string, string>,
    dispose: () => fs.rm(dataDir, { recursive: true, force: true }),
  };
}
