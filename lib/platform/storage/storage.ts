import { processWide } from '@/lib/platform/process-wide';
import { settings } from '@/lib/platform/settings';
import type { BlobStore } from './blob-store';
import { bucketSettings } from './bucket-settings';
import { bucketStore } from './bucket-store';
import { diskStore } from './disk-store';

/** The store that all nodes share. */
export const storage = processWide('storage', (): BlobStore => {
  const bucket = bucketSettings();
  return bucket ? bucketStore(bucket) : diskStore(settings().dataDir);
});
