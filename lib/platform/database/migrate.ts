import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '@libsql/client';
import { BacklotError, codeOf, messageOf } from '@/lib/platform/errors';
import { asOutage } from '@/lib/platform/outage';
import { packagePath } from '@/lib/platform/package-root';
import type { DatabaseLocation } from '@/lib/platform/settings';

/** A connection of its own, inside a transaction that shuts out other starting processes. */
interface LockedDatabase {
  run(script: string): Promise<unknown>;
  appliedNames(): Promise<string[]>;
  close(): Promise<void> | void;
}

export const selectApplied = 'SELECT name FROM _backlot_migrations';

/** SQLite does not wait for the lock that this needs, which another starting process may hold. */
async function inWalMode(file: string, tries = 50): Promise<Client> {
  const { connectSqlite } = await import('./sqlite');
  const client = connectSqlite(file);
  try {
    await client.executeMultiple('PRAGMA journal_mode = WAL');
    return client;
  } catch (error) {
    client.close();
    if (tries === 0 || codeOf(error) !== 'SQLITE_BUSY') throw error;
    await sleep(100);
    return inWalMode(file, tries - 1);
  }
}

async function openSqlite(file: string): Promise<Client> {
  try {
    // It will hold password hashes, and SQLite would let everybody read it.
    await fs.writeFile(file, '', { flag: 'wx', mode: 0o600 }).catch((error: unknown) => {
      if (codeOf(error) !== 'EEXIST') throw error;
    });
    return await inWalMode(file);
  } catch (cause) {
    const detail = `Cannot open the database ${file} (${messageOf(cause)}). Check DATABASE_URL and BACKLOT_DATA_DIR; if the file is damaged, restore a backup.`;
    throw asOutage(cause) ?? new BacklotError('invalid', 'bad_setting', detail, { cause });
  }
}

async function lockSqlite(file: string): Promise<LockedDatabase> {
  const client = await openSqlite(file);
  // A migration that rebuilds a table must not cascade, and a transaction cannot change this.
  await client.execute('PRAGMA foreign_keys = OFF');
  const transaction = await client.transaction('write');
  return {
    run: (script) => transaction.executeMultiple(script),
    appliedNames: async () =>
      (await transaction.execute(selectApplied)).rows.map((row) => String(row.name)),
    close: () => {
      transaction.close();
      client.close();
    },
  };
}

async function lockPostgres(url: string): Promise<LockedDatabase> {
  const { connectPostgres, currentSchema } = await import('./postgres');
  const client = await connectPostgres(url);
  await currentSchema(client).catch(async (error: unknown) => {
    await client.end();
    throw error;
  });
  await client.query("BEGIN; SELECT pg_advisory_xact_lock(hashtext('backlot migrations'))");
  return {
    run: (script) => client.query(script),
    appliedNames: async () =>
      (await client.query<{ name: string }>(selectApplied)).rows.map((row) => row.name),
    close: () => client.end(),
  };
}

type Provider = DatabaseLocation['provider'];

function folderOf(provider: Provider): string {
  return packagePath('prisma', 'migrations', provider);
}

/** The migrations that a database still needs. It fails for one that has some which we lack. */
export async function missingMigrations(provider: Provider, applied: string[]): Promise<string[]> {
  const names = (await fs.readdir(folderOf(provider))).filter((name) => /^\d+_\w+$/.test(name));
  const unknown = applied.find((name) => !names.includes(name));
  if (!unknown) return names.filter((name) => !applied.includes(name)).sort();
  const detail = `The database was upgraded by a newer Backlot (migration ${unknown}).`;
  throw new BacklotError('conflict', 'database_too_new', detail);
}

/** Applies the missing migrations, all or none. Any number of processes may call it at once. */
export async function migrate(location: DatabaseLocation): Promise<void> {
  const folder = folderOf(location.provider);
  const database = await (location.provider === 'sqlite'
    ? lockSqlite(location.file)
    : lockPostgres(location.url));
  try {
    await database.run('CREATE TABLE IF NOT EXISTS _backlot_migrations (name TEXT PRIMARY KEY)');
    for (const name of await missingMigrations(location.provider, await database.appliedNames())) {
      await database.run(await fs.readFile(path.join(folder, name, 'migration.sql'), 'utf8'));
      await database.run(`INSERT INTO _backlot_migrations VALUES ('${name}')`);
    }
    await database.run(
      'INSERT INTO "Revision" ("id", "value") VALUES (1, 0) ON CONFLICT DO NOTHING; COMMIT',
    );
  } finally {
    await database.close();
  }
}
