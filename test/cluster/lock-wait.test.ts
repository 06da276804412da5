import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { connectPostgres } from '@/lib/platform/database/postgres';
import { useServer } from '@/test/support/use-server';

const server = useServer();

it("takes a long wait for another node's write for no outage", async () => {
  await server.ok('PUT', 'styles/first', { label: 'First', effects: [] });
  const other = await connectPostgres(server.env.DATABASE_URL);
  await other.query('BEGIN; UPDATE "Revision" SET "value" = "value" + 1');
  const write = server.api('PUT', 'styles/waiting', { label: 'Waiting', effects: [] });
  const waiting = 'SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid))';
  await expect
    .poll(async () => (await other.query(waiting)).rowCount, { timeout: 30_000 })
    .toBeGreaterThan(0);
  const statuses = new Set();
  // For longer than the silence after which a connection counts as lost.
  for (const end = Date.now() + 12_000; Date.now() < end; await sleep(200)) {
    for (const path of ['media', '/api/health?deep=1'])
      statuses.add((await server.api('GET', path)).status);
  }
  await other.query('COMMIT');
  await other.end();
  expect([(await write).status, ...statuses]).toEqual([201, 200]);
});
