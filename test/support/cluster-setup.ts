import { startBucket } from '@/scripts/steps/minio.mjs';
import { startPostgres } from '@/scripts/steps/postgres.mjs';
import { freePort } from './server';

/** Starts the PostgreSQL and S3 servers that `provisionBackends` then gives each instance a share of. */
export default async function startCluster() {
  const postgres = await startPostgres(await freePort());
  const bucket = await startBucket(await freePort());
  process.env.TEST_CLUSTER = JSON.stringify({ DATABASE_URL: postgres.url, ...bucket.env });
  return () => Promise.all([postgres.close(), bucket.close()]).then(() => undefined);
}
