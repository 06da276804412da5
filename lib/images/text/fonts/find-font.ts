import { LRUCache } from 'lru-cache';
import { quoted } from '@/lib/images/text/bad-value';
import { findUri, type UriContent } from '@/lib/media/read-uri';
import { tryParseUri } from '@/lib/media/uri';
import { folderPrefixes } from '@/lib/media/wrappers/folders';
import { formatBytes, megabyte } from '@/lib/platform/bytes';
import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { bundledFonts } from './bundled-fonts';
import {
  faceOfFile,
  fontCacheLimits,
  installedFace,
  installedFamilies,
  type FontFace,
} from './font-face';
import { mountBundledFonts } from './mount-bundled-fonts';

const largestFont = 32 * megabyte;

export function assertFontSize(name: string, bytes: number): void {
  if (bytes <= largestFont) return;
  const detail = `The font ${name} is larger than the limit of ${formatBytes(largestFont)}.`;
  throw new BacklotError('too_large', 'font_too_large', detail);
}

const faces = processWide(
  'images.fontFaces',
  () => new LRUCache<string, Promise<FontFace>>(fontCacheLimits),
);

/** The font that a `font` field names: a URI, a path in a configured folder, or a family. */
export async function findFont(font: string): Promise<FontFace> {
  const name = font.trim();
  const lowered = name.toLowerCase();
  mountBundledFonts();

  const bundled = bundledFonts.find(
    (each) => each.uri === name || each.name.toLowerCase() === lowered,
  );
  // These cannot change while we run, so no request need ask the disk about them.
  if (bundled) return remember(bundled.uri, 1, async () => load(name, await findUri(bundled.uri)));

  const family = installedFamilies().find((each) => each.toLowerCase() === lowered);
  if (family) return remember(family, 1, async () => installedFace(family));

  const file = name.includes('://') ? await findUri(name) : await findInFolders(name);
  if (!file) throw missingFont(name);
  assertFontSize(file.uri, file.size);
  return remember(`${file.uri}\n${file.version}`, file.size, () => load(name, file));
}

async function load(name: string, file: UriContent | undefined): Promise<FontFace> {
  if (!file) throw missingFont(name);
  return faceOfFile(file.uri, await file.read());
}

function remember(key: string, size: number, read: () => Promise<FontFace>): Promise<FontFace> {
  const known = faces().get(key);
  if (known) return known;
  const face = read();
  faces().set(key, face, { size: Math.max(size, 1) });
  face.catch(() => faces().delete(key));
  return face;
}

async function findInFolders(path: string): Promise<UriContent | undefined> {
  const relative = path.replace(/^\.\//, '');
  const prefixes = [...folderPrefixes(), 'module://backlot/', 'module://backlot/fonts/'];
  for (const uri of prefixes.map((prefix) => prefix + relative)) {
    const file = tryParseUri(uri) && (await findUri(uri));
    if (file) return file;
  }
  return undefined;
}

function missingFont(name: string): BacklotError {
  const detail = name.includes('://')
    ? `There is no font ${name}. Upload it, or choose another.`
    : `There is no font ${quoted(name)}: no installed family has that name and no configured folder has that path.`;
  return new BacklotError('invalid', 'font_not_found', detail);
}
