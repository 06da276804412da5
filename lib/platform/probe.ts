import fs from 'node:fs/promises';
import { megabyte } from './bytes';
import { db } from './database/db';
import { log } from './log';
import { processWide } from './process-wide';
import { settings } from './settings';
import { asRefusal } from './storage/bucket-refusal';
import { bucketSettings } from './storage/bucket-settings';
import { probeBucket } from './storage/bucket-store';
import { storage } from './storage/storage';

export interface Probe {
  /** Whether each thing that this node depends on works. */
  works: Record<'database' | 'storage' | 'disk', boolean>;
  /** What the bucket answered, if it refused. Anyone may see it. */
  refusal?: string;
}

const leastFreeBytes = megabyte;
const latest = processWide('probe', () => ({ result: undefined as Promise<Probe> | undefined }));

export async function freeDiskBytes(): Promise<number> {
  const { bavail, bsize } = await fs.statfs(settings().dataDir);
  return bavail * bsize;
}

async function probeStorage(): Promise<{ works: boolean; refusal?: string }> {
  const bucket = bucketSettings();
  try {
    await (bucket ? probeBucket(bucket) : storage().read('probe'));
    return { works: true };
  } catch (error) {
    const refusal = bucket && asRefusal(error, bucket);
    log().error({ err: refusal ? new Error(refusal.detail) : error }, 'The storage probe failed');
    return { works: false, refusal: refusal?.summary };
  }
}

async function probeNow(): Promise<Probe> {
  const [blobs, [database, disk]] = await Promise.all([
    probeStorage(),
    Promise.allSettled([db().revision.count(), freeDiskBytes()]),
  ]);
  setTimeout(() => (latest().result = undefined), 1000).unref();
  const works = {
    database: database.status === 'fulfilled',
    storage: blobs.works,
    disk: disk.status === 'fulfilled' && disk.value >= leastFreeBytes,
  };
  return { works, refusal: blobs.refusal };
}

/** Anyone may ask, so an answer is shared for a second. */
export function probe(): Promise<Probe> {
  return (latest().result ??= probeNow());
}
