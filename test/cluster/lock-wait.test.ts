import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { connectPostgres } from '@/lib/platform/database/postgres';
import { useServer } from '@/test/support/use-server';

const server = useServer();

it("takes a long wait for another node's write for no outage", async () => {
  const other = await connectPostgres(server.env.DATABASE_URL);
  await other.query('BEGIN; UPDATE "Revision" SET "value" = "value" + 1');
  const write = server.api('PUT', 'styles/waiting', { label: 'Waiting', effects: [] });
  const statuses = new Set();
  // For longer than the silence after which a connection counts as lost.
  for (const end = Date.now() + 12_000; Date.now() < end; await sleep(200)) {
    for (const path of ['media', '/api/health?deep=1']) statuses.add((await server.api('GET', path)).status);
  }
  await other.query('COMMIT');
  await other.end();
  expect([(await write).status, ...statuses]).toEqual([201, 200]);
});
