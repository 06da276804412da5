import fs from 'node:fs/promises';
import { megabyte } from './bytes';
import { db } from './database/db';
import { processWide } from './process-wide';
import { settings } from './settings';
import { storage } from './storage/storage';

/** Whether each thing that this node depends on works. */
export type Probe = Record<'database' | 'storage' | 'disk', boolean>;

const leastFreeBytes = megabyte;
const latest = processWide('probe', () => ({ result: undefined as Promise<Probe> | undefined }));

export async function freeDiskBytes(): Promise<number> {
  const { bavail, bsize } = await fs.statfs(settings().dataDir);
  return bavail * bsize;
}

async function probeNow(): Promise<Probe> {
  const [database, blob, disk] = await Promise.allSettled([
    db().revision.count(),
    storage().read('probe'),
    freeDiskBytes(),
  ]);
  setTimeout(() => (latest().result = undefined), 1000).unref();
  return {
    database: database.status === 'fulfilled',
    storage: blob.status === 'fulfilled',
    disk: disk.status === 'fulfilled' && disk.value >= leastFreeBytes,
  };
}

/** Anyone may ask, so an answer is shared for a second. */
export function probe(): Promise<Probe> {
  return (latest().result ??= probeNow());
}
