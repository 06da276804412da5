import { LRUCache } from 'lru-cache';
import { planStyle } from '@/lib/images/plan';
import { decode } from '@/lib/images/render/decode';
import { loadScene } from '@/lib/images/scene';
import type { MediaFile } from '@/lib/media/media-file';
import { parseUri } from '@/lib/media/uri';
import { isUploadScheme } from '@/lib/media/wrappers/stored';
import { isBacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { afterVisitors } from './turns';

/** The library does not record transparency, so this many files are decoded to find some. */
const mostDecoded = 30;
const size = { width: 32, height: 32 };
const shrinking = { name: '', label: '', effects: [{ type: 'resize', ...size }] };

const byHash = processWide(
  'images.transparency',
  () => new LRUCache<string, boolean>({ max: 5000 }),
);

async function hasClearPixels({ uri }: MediaFile): Promise<boolean> {
  const scene = await loadScene({ uri }, {});
  const plan = await planStyle(shrinking, scene, { findStyle: () => undefined });
  const { source } = plan;
  if (!source) return false;
  const { frames } = await afterVisitors(plan, 'png', () =>
    decode(source, { size, animated: false }),
  );
  const { data, channels } = frames[0];
  return channels === 4 && data.some((value, index) => index % 4 === 3 && value < 255);
}

async function isTransparent(file: MediaFile): Promise<boolean> {
  try {
    const answer = byHash().get(file.hash) ?? (await hasClearPixels(file));
    byHash().set(file.hash, answer);
    return answer;
  } catch (error) {
    if (!isBacklotError(error) || error.kind === 'unavailable') throw error;
    return false;
  }
}

/** An upload with transparent pixels. Logos and cut-outs are mostly light, so the lightest go first. */
export async function findTransparent<File extends MediaFile>(
  files: readonly File[],
): Promise<File | undefined> {
  const candidates = files
    .filter(({ mimetype }) => /^image\/(png|webp|gif|avif|tiff|svg)/.test(mimetype))
    .filter(({ uri }) => isUploadScheme(parseUri(uri).scheme))
    .sort((a, b) => a.size - b.size);
  const distinct = new Map(candidates.map((file) => [file.hash, file]));
  for (const file of [...distinct.values()].slice(0, mostDecoded)) {
    if (await isTransparent(file)) return file;
  }
  return undefined;
}
