import { createReadStream, existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { extract, type Extract } from 'tar-stream';
import { missingMigrations, selectApplied } from '@/lib/platform/database/migrate';
import { column, connectSqlite } from '@/lib/platform/database/sqlite';
import { BacklotError, isBacklotError, messageOf } from '@/lib/platform/errors';
import { asOutage } from '@/lib/platform/outage';
import { checkBlobKey } from '@/lib/platform/storage/blob-store';
import { entryNames, manifestSchema, type Manifest } from './archive';

/** Takes only what a backup holds, so an archive can write nowhere but in the folder. */
async function writeEntries(entries: Extract, folder: string): Promise<number> {
  let files = 0;
  for await (const entry of entries) {
    const { type } = entry.header;
    const name = entry.header.name.replace(/^\.\//, '');
    if (type === 'directory') {
      entry.resume();
      continue;
    }
    const isBlob = name.startsWith('files/');
    if (type !== 'file' || !(isBlob || Object.values(entryNames).includes(name))) {
      throw new Error(`It holds ${JSON.stringify(name)}.`);
    }
    const file = path.join(folder, checkBlobKey(name));
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, entry as AsyncIterable<Buffer>, { mode: 0o600, flush: true });
    if (isBlob) files++;
  }
  return files;
}

/** Fails for a database that the server would not start on. */
async function checkDatabase(file: string): Promise<void> {
  const client = connectSqlite(file);
  try {
    const [verdict] = await column(client, 'PRAGMA quick_check(1)');
    if (verdict !== 'ok') throw new Error('Its database is damaged.');
    await missingMigrations('sqlite', await column(client, selectApplied));
  } finally {
    client.close();
  }
}

async function unpack(archive: string, folder: string): Promise<Manifest> {
  // Some browsers take the gzip off as they download.
  const isGzip = (await buffer(createReadStream(archive, { end: 1 }))).toString('hex') === '1f8b';
  const entries = extract();
  const [files] = await Promise.all([
    writeEntries(entries, folder),
    pipeline(createReadStream(archive), isGzip ? createGunzip() : new PassThrough(), entries),
  ]);
  const absent = Object.values(entryNames).find((name) => !existsSync(path.join(folder, name)));
  if (absent) throw new Error(`It lacks ${absent}.`);
  const text = await fs.readFile(path.join(folder, entryNames.manifest), 'utf8');
  const manifest = manifestSchema.safeParse(JSON.parse(text)).data;
  if (!manifest) throw new Error('Its format is of a newer Backlot.');
  if (manifest.files !== files) throw new Error(`It has ${files} of its ${manifest.files} files.`);
  await checkDatabase(path.join(folder, entryNames.database));
  return manifest;
}

/** Unpacks a backup into an empty folder, and fails unless it is whole. */
export async function unpackBackup(archive: string, folder: string): Promise<Manifest> {
  if (!existsSync(archive)) {
    throw new BacklotError('not_found', 'not_found', `There is no file ${archive}.`);
  }
  try {
    return await unpack(archive, folder);
  } catch (error) {
    if (isBacklotError(error, 'database_too_new')) {
      const detail = `${archive} is from a newer Backlot, so nothing was changed. Upgrade first.`;
      throw new BacklotError('conflict', error.code, detail);
    }
    const detail = `${archive} is not a whole Backlot backup, so nothing was changed. ${messageOf(error)}`;
    throw asOutage(error) ?? new BacklotError('malformed', 'bad_backup', detail);
  }
}
