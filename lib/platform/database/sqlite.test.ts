import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createClient } from '@libsql/client';
import { expect, it } from 'vitest';
import { asOutage } from '@/lib/platform/outage';
import { settings } from '@/lib/platform/settings';
import { transaction } from '@/lib/platform/transaction';
import { embedded } from '@/test/support/backends';
import { useInstance } from '@/test/support/instance';
import { db } from './db';
import { column, connectSqlite, isInUse } from './sqlite';

useInstance(embedded);

const put = (name: string, holder = 'test') =>
  db().lease.create({ data: { name, holder, expiresAt: 0 } });

async function asAnotherSees(name: string) {
  const other = connectSqlite(settings().database.file);
  return column(other, 'SELECT name FROM Lease WHERE name GLOB ?', name);
}

it('opens no further file for a transaction', async () => {
  const handles = () => fs.readdirSync('/dev/fd').length;
  const before = handles();
  let most = 0;
  for (let round = 0; round < 100; round++) {
    await transaction(() => put(`round ${round}`));
    most = Math.max(most, handles());
  }
  expect(most - before).toBeLessThan(3);
});

it('commits writes again after one has timed out on a lock', async () => {
  await db().$queryRaw`PRAGMA busy_timeout = 1`;
  const other = await connectSqlite(settings().database.file).transaction('write');
  expect(asOutage(await put('locked out').catch((error) => error))).toMatchObject({
    code: 'database_unavailable',
  });
  await other.commit();
  await put('locked no more');
  expect(await asAnotherSees('locked*')).toEqual(['locked no more']);
});

it('keeps none of a transaction that ran out of room, even if it carries on', async () => {
  await db().$queryRaw`PRAGMA max_page_count = 1`;
  let failure;
  const carryingOn = transaction(async () => {
    await put('full before');
    await put('full large', 'x'.repeat(1e6)).catch((error) => (failure = error));
    await put('full after');
  });
  await expect(carryingOn).rejects.toThrow();
  expect(asOutage(failure)?.code).toBe('disk_full');
  await transaction(() => put('full no more'));
  expect(await asAnotherSees('full*')).toEqual(['full no more']);
});

it('tells whether a database is open, and leaves no lock on it', async () => {
  expect(await isInUse(settings().database.file)).toBe(true);
  const file = `${settings().dataDir}/closed.db`;
  const create = `new (require('libsql'))(process.argv[1]).exec('PRAGMA journal_mode = WAL; CREATE TABLE t (x)')`;
  execFileSync(process.execPath, ['-e', create, file]);
  expect(await isInUse(file)).toBe(false);
  const impatient = createClient({ url: `file:${file}`, timeout: 0 });
  expect((await impatient.execute('INSERT INTO t VALUES (1)')).rowsAffected).toBe(1);
});
