import { randomUUID } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { pack, type Pack } from 'tar-stream';
import { connectSqlite } from '@/lib/platform/database/sqlite';
import { BacklotError } from '@/lib/platform/errors';
import { findRootSecret } from '@/lib/platform/root-secret';
import { withScratchFolder } from '@/lib/platform/storage/scratch';
import { opensVault } from '@/lib/platform/vault';
import { entryNames, type Manifest } from './archive';
import { embeddedDatabase, requireDatabase } from './embedded';
import { takeSnapshot, type Snapshot } from './take-snapshot';

const mode = 0o600;

/** The server may have a `BACKLOT_SECRET` that this shell lacks, and no backup opens without it. */
async function secretOf(database: string): Promise<string> {
  const client = connectSqlite(database);
  const { rows } = await client
    .execute('SELECT id, wrapped FROM "VaultKey"')
    .finally(() => client.close());
  const keys = rows.map(({ id, wrapped }) => ({ id: Number(id), wrapped: String(wrapped) }));
  const secret = findRootSecret();
  if (secret && opensVault(secret, keys)) return secret;
  const detail =
    'A backup needs the secret that the database was set up with. Give this command the BACKLOT_SECRET that the server has.';
  throw new BacklotError('conflict', 'wrong_secret', detail);
}

async function fill(
  archive: Pack,
  { database, keys }: Snapshot,
  folder: string,
  secret: string,
): Promise<void> {
  async function addFile(name: string, file: string): Promise<void> {
    const { size } = await fs.stat(file);
    await pipeline(createReadStream(file), archive.entry({ name, size, mode }));
  }
  const manifest: Manifest = { format: 1, createdAt: new Date().toISOString(), files: keys.length };
  archive.entry({ name: entryNames.manifest, mode }, JSON.stringify(manifest));
  await addFile(entryNames.database, database);
  archive.entry({ name: entryNames.secret, mode }, `${secret}\n`);
  for (const key of keys) await addFile(key, path.join(folder, key));
  archive.finalize();
}

function checkTarget(target: string, replace: boolean): void {
  if (!existsSync(path.dirname(target))) {
    throw new BacklotError('not_found', 'not_found', `There is no folder ${path.dirname(target)}.`);
  }
  if (existsSync(target) && !replace) {
    throw new BacklotError('conflict', 'exists', `${target} exists. Add --force to replace it.`);
  }
}

/** Writes the database, its files and the secret to one archive, which appears whole or not at all. */
export async function writeBackup(target: string, replace: boolean): Promise<Snapshot> {
  const database = embeddedDatabase();
  requireDatabase(database);
  checkTarget(target, replace);
  const secret = await secretOf(database);
  return withScratchFolder(async (folder) => {
    const snapshot = await takeSnapshot(database, folder);
    const draft = `${target}.${randomUUID()}.partial`;
    const archive = pack();
    fill(archive, snapshot, folder, secret).catch((error: Error) => archive.destroy(error));
    try {
      // Images do not shrink. Gzip is here for its checksum.
      await pipeline(archive, createGzip({ level: 1 }), (bytes) =>
        fs.writeFile(draft, bytes, { mode, flush: true }),
      );
      await fs.rename(draft, target);
    } finally {
      await fs.rm(draft, { force: true });
    }
    return snapshot;
  });
}
