import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { prepareDataFolder } from '@/lib/platform/data-folder';
import { BacklotError, codeOf } from '@/lib/platform/errors';
import { secretFile } from '@/lib/platform/root-secret';
import { settings } from '@/lib/platform/settings';
import { withScratchFolder } from '@/lib/platform/storage/scratch';
import { entryNames, timeForName, type Manifest } from './archive';
import { embeddedDatabase, requireStopped } from './embedded';
import { unpackBackup } from './unpack-backup';

async function moveIfThere(from: string, to: string): Promise<void> {
  if (!existsSync(from)) return;
  await fs.mkdir(path.dirname(to), { recursive: true, mode: 0o700 });
  await fs.rename(from, to).catch(async (error: unknown) => {
    // DATABASE_URL may name a file on another disk.
    if (codeOf(error) !== 'EXDEV') throw error;
    await fs.cp(from, to, { recursive: true });
    await fs.rm(from, { recursive: true });
  });
}

/** Puts a backup in place of the instance's data. What was there is moved to `keptIn`. */
export async function restoreBackup(
  archive: string,
  replace: boolean,
): Promise<Manifest & { keptIn?: string }> {
  const database = embeddedDatabase();
  const { dataDir, secret } = settings();
  const files = path.join(dataDir, 'files');
  const present = () =>
    [database, `${database}-wal`, `${database}-shm`, secretFile(), files]
      .concat(path.join(dataDir, 'derivatives'))
      .filter((file) => existsSync(file));
  await requireStopped(database);
  if (present().length > 0 && !replace) {
    const detail = `${dataDir} holds an instance already. Add --force to set it aside, or use an empty BACKLOT_DATA_DIR.`;
    throw new BacklotError('conflict', 'exists', detail);
  }

  await prepareDataFolder();
  return withScratchFolder(async (folder) => {
    const manifest = await unpackBackup(archive, folder);
    const savedSecret = path.join(folder, entryNames.secret);
    if (secret && secret !== (await fs.readFile(savedSecret, 'utf8')).trim()) {
      const detail =
        'BACKLOT_SECRET is not the secret that this backup was made with. Unset it, here and for the server: the backup brings its own.';
      throw new BacklotError('conflict', 'wrong_secret', detail);
    }

    const old = present();
    const keptIn = path.join(dataDir, `replaced-${timeForName()}`);
    for (const file of old) await moveIfThere(file, path.join(keptIn, path.basename(file)));
    await moveIfThere(path.join(folder, 'files'), files);
    await moveIfThere(savedSecret, secretFile());
    // Last, so that a restore that is cut short leaves no database without its files.
    await moveIfThere(path.join(folder, entryNames.database), database);
    return { ...manifest, keptIn: old.length > 0 ? keptIn : undefined };
  });
}
