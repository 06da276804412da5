import { createReadStream, existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import PQueue from 'p-queue';
import { BacklotError } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { startPlatform, stopPlatform } from '@/lib/platform/start';
import { bucketSettings } from '@/lib/platform/storage/bucket-settings';
import { checkBucket } from '@/lib/platform/storage/bucket-store';
import { storage } from '@/lib/platform/storage/storage';
import { copyRows, prepareTarget } from './copy-rows';
import { requireDatabase, requireStopped } from './embedded';

export interface MoveOptions {
  /** The SQLite file, where it is not the data folder's. */
  from?: string;
  filesOnly?: boolean;
}

/** Skips what the bucket has already, so that a move that broke off carries on. */
async function copyFiles(dataDir: string, report: (line: string) => void): Promise<void> {
  const folder = path.join(dataDir, 'files');
  const names = existsSync(folder) ? await fs.readdir(folder, { recursive: true }) : [];
  const keys = names
    .map((name) => `files/${name.replaceAll(path.sep, '/')}`)
    // Leaves out the folders, and what other programs put there, such as .DS_Store.
    .filter((key) => /^files\/\w+\/\w+$/.test(key));
  const queue = new PQueue({ concurrency: 8 });
  let done = 0;
  async function copy(key: string): Promise<void> {
    const file = path.join(dataDir, key);
    const [own, stored] = await Promise.all([fs.stat(file), storage().stat(key)]);
    if (stored?.size !== own.size) await storage().write(key, createReadStream(file));
    if (++done % 1000 === 0) report(`${done} of ${keys.length} files…`);
  }
  await queue.addAll(keys.map((key) => () => copy(key))).finally(() => queue.clear());
  report(`Copied ${keys.length} files to the bucket.`);
}

/** Copies the data folder's instance to the PostgreSQL database and the bucket of the settings. */
export async function moveInstance(
  { from, filesOnly }: MoveOptions,
  report: (line: string) => void,
): Promise<void> {
  const { dataDir, database } = settings();
  const bucket = bucketSettings();
  const url = database.provider === 'postgresql' && !filesOnly ? database.url : undefined;
  if (!bucket && !url) {
    const detail = 'Set DATABASE_URL, BACKLOT_S3_* or both to where the instance is to go.';
    throw new BacklotError('invalid', 'bad_setting', detail);
  }
  const own = database.provider === 'sqlite' ? database.file : path.join(dataDir, 'backlot.db');
  const file = path.resolve(from ?? own);
  if (!filesOnly) requireDatabase(file);
  await requireStopped(file);
  if (url) await prepareTarget(url);

  // Files first: rows must never point to what is not there.
  if (bucket) {
    await checkBucket(bucket);
    await copyFiles(dataDir, report);
  }
  if (url) {
    // Derivatives stay on the disk, and are rendered again when asked for.
    const rows = await copyRows(file, url, bucket ? ['Derivative', 'Lease'] : ['Lease']);
    report(`Copied ${rows} rows to PostgreSQL.`);
  }
  // Shares a generated secret with the nodes to come.
  await startPlatform();
  await stopPlatform();
}
