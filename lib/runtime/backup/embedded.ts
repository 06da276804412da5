import fs from 'node:fs';
import { isInUse } from '@/lib/platform/database/sqlite';
import { BacklotError } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { bucketSettings } from '@/lib/platform/storage/bucket-settings';

/** The SQLite file of an instance that keeps everything on its own disk. */
export function embeddedDatabase(): string {
  const { database } = settings();
  if (database.provider === 'sqlite' && !bucketSettings()) return database.file;
  const detail =
    "This is for SQLite and files on disk. With DATABASE_URL or BACKLOT_S3_* set, use pg_dump and your bucket's own tools.";
  throw new BacklotError('unsupported', 'not_embedded', detail);
}

export function requireDatabase(file: string): void {
  if (fs.existsSync(file)) return;
  const detail = `There is no database at ${file}. Run this where you run the server, or set BACKLOT_DATA_DIR.`;
  throw new BacklotError('not_found', 'no_database', detail);
}

export async function requireStopped(file: string): Promise<void> {
  if (!fs.existsSync(file) || !(await isInUse(file))) return;
  throw new BacklotError('conflict', 'in_use', `${file} is in use. Stop the server first.`);
}
