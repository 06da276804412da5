import { createHash } from 'node:crypto';
import { createReadStream, type Stats } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { processWide } from '@/lib/platform/process-wide';

const versions = processWide(
  'media.contentVersions',
  () => new LRUCache<string, string>({ max: 5000 }),
);

/**
 * A hash of a file on disk, remembered until the file changes. Its time would be cheaper, but
 * differs between nodes and installs, which would then disagree about every derivative's URL.
 */
export async function contentVersion(file: string, stats: Stats): Promise<string> {
  const key = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${file}`;
  const known = versions().get(key);
  if (known) return known;
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) hash.update(chunk);
  const version = hash.digest('hex');
  versions().set(key, version);
  return version;
}
