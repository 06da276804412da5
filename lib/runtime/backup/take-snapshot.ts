import fs from 'node:fs/promises';
import path from 'node:path';
import { column, connectSqlite } from '@/lib/platform/database/sqlite';
import { BacklotError, codeOf } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { checkBlobKey } from '@/lib/platform/storage/blob-store';

export interface Snapshot {
  database: string;
  /** The keys of the blobs that the database points to. Each is under the snapshot's folder. */
  keys: string[];
  /** Those that were lost before the backup began. */
  missing: string[];
}

/** Copies the database as of one moment, without holding up its writers, and gives its blobs' keys. */
async function copyDatabase(from: string, to: string): Promise<string[]> {
  const source = connectSqlite(from);
  await source.execute({ sql: 'VACUUM INTO ?', args: [to] }).finally(() => source.close());
  const copy = connectSqlite(to);
  try {
    // Derivatives are rendered again, and the holders of leases will be gone.
    await copy.executeMultiple('DELETE FROM "Derivative"; DELETE FROM "Lease"');
    const tables = await column(
      copy,
      `SELECT t.name FROM sqlite_master t, pragma_table_info(t.name) c
       WHERE t.type = 'table' AND c.name = 'blobKey'`,
    );
    const selects = tables.map((name) => `SELECT blobKey FROM "${name}" WHERE blobKey NOT NULL`);
    return await column(copy, selects.join(' UNION '));
  } finally {
    copy.close();
  }
}

/** A blob is never rewritten, so a second name keeps it safe from a deletion at no cost in space. */
async function hold(key: string, folder: string): Promise<boolean> {
  const [from, to] = [path.join(settings().dataDir, checkBlobKey(key)), path.join(folder, key)];
  await fs.mkdir(path.dirname(to), { recursive: true });
  try {
    await fs.link(from, to).catch(() => fs.copyFile(from, to));
    return true;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false;
    throw error;
  }
}

/** The database and its blobs as they were at one moment, while the server goes on changing both. */
export async function takeSnapshot(file: string, folder: string): Promise<Snapshot> {
  const held = new Set<string>();
  let missingBefore = new Set<string>();
  for (let round = 0; round < 20; round++) {
    const database = path.join(folder, `${round}.db`);
    const keys = await copyDatabase(file, database);
    for (const key of keys) if (!held.has(key) && (await hold(key, folder))) held.add(key);
    // A file deleted since the copy is absent from the next one. One that is still in it is lost.
    const missing = keys.filter((key) => !held.has(key));
    if (missing.every((key) => missingBefore.has(key))) {
      return { database, keys: keys.filter((key) => held.has(key)), missing };
    }
    missingBefore = new Set(missing);
    await fs.rm(database);
  }
  const detail = 'Files are being deleted faster than they can be copied. Try again later.';
  throw new BacklotError('conflict', 'too_busy', detail);
}
