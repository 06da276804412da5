import { LRUCache } from 'lru-cache';
import {
  assertWithinPixelLimit,
  imageMimetypes,
  readImageFacts,
  type ImageFacts,
  type ImageFormat,
} from '@/lib/media/image-facts';
import { takesStyles, type MediaFile } from '@/lib/media/media-file';
import type { UriContent } from '@/lib/media/read-uri';
import { mediaSettings } from '@/lib/media/settings';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import type { ImageSource, OutputFormat } from './effects/effect';

const headers = processWide(
  'images.headers',
  () => new LRUCache<string, Promise<ImageFacts | undefined>>({ max: 5000 }),
);

/** Names a version of some content. A version that is a SHA-256 names it under any URI. */
export function contentKey({ uri, version }: { uri: string; version: string }): string {
  return /^[\da-f]{64}$/.test(version) ? version : `${uri} ${version}`;
}

/** Uploads announce their changes. A folder or a remote source does not, so it is asked again. */
export function trustedUntil(uri: string): number {
  const announces = /^(public:|private:|module:\/\/backlot\/)/.test(uri) || !uri.includes('://');
  return announces ? Infinity : Date.now() + Math.min(mediaSettings().remoteFreshMs, 5000);
}

/** What the library recorded at upload, where that spares reading the file. */
function recordedFacts(content: UriContent, file?: MediaFile | null): ImageFacts | undefined {
  if (!file || !takesStyles(file) || file.hash !== content.version) return undefined;
  const formats = Object.keys(imageMimetypes) as ImageFormat[];
  const format = formats.find((each) => imageMimetypes[each] === file.mimetype);
  // Only a TIFF's alpha decides anything before rendering, and the library does not record it.
  if (!format || format === 'tiff') return undefined;
  const { mimetype, width, height, frames } = file;
  return { format, mimetype, width, height, frames: frames ?? 1, hasAlpha: false };
}

function readFacts(content: UriContent): Promise<ImageFacts | undefined> {
  const key = contentKey(content);
  let facts = headers().get(key);
  if (!facts) {
    facts = content.read().then(readImageFacts);
    headers().set(key, facts);
    facts.catch(() => headers().delete(key));
  }
  return facts;
}

function webFormatOf({ format, hasAlpha }: ImageFacts): OutputFormat {
  if (format === 'svg') return 'png';
  if (format === 'tiff') return hasAlpha ? 'png' : 'jpeg';
  return format === 'heic' ? 'jpeg' : format;
}

/** The image that a URI holds; `not_an_image` if it holds anything else. */
export async function toImageSource(
  content: UriContent,
  file?: MediaFile | null,
): Promise<ImageSource> {
  const { uri, size, version, read } = content;
  const isOther = file && !takesStyles(file);
  const facts = isOther ? undefined : (recordedFacts(content, file) ?? (await readFacts(content)));
  if (!facts) {
    const detail = `${uri} is not a JPEG, PNG, WebP, AVIF, GIF, TIFF, HEIC or SVG image.`;
    throw new BacklotError('invalid', 'not_an_image', detail);
  }
  assertWithinPixelLimit(uri, facts);
  const { hasAlpha, ...known } = facts;
  return { ...known, webFormat: webFormatOf(facts), uri, size, version, read };
}
