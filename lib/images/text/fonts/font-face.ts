import { createHash } from 'node:crypto';
import { createCanvas, GlobalFonts, type FontKey } from '@napi-rs/canvas';
import { create as parseFont } from 'fontkit';
import { LRUCache } from 'lru-cache';
import { megabyte } from '@/lib/platform/bytes';
import { BacklotError, isBacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { findDamage } from './font-tables';

export interface FontFace {
  /** Changes whenever the letters could. */
  id: string;
  name: string;
  bold: boolean;
  covers(codePoint: number): boolean;
  /** Characters from all over the font, where they can be told. */
  sample: string[];
  /** Makes sure that the canvas knows the font, and gives its name for `canvas.font`. */
  register(): string;
}

export const fontCacheLimits = { max: 200, maxSize: 256 * megabyte };

const registered = processWide(
  'images.registeredFonts',
  () =>
    new LRUCache<string, FontKey>({
      ...fontCacheLimits,
      dispose: (key) => GlobalFonts.remove(key),
    }),
);

/**
 * The families of this machine. Registering a font adds its name to the canvas's list, so the list
 * is taken before the first one.
 */
export const installedFamilies: () => string[] = processWide('machine.installedFonts', () =>
  GlobalFonts.families.map(({ family }) => family).sort(),
);

const signatures = ['\0\x01\0\0', 'true', 'OTTO', 'wOFF', 'wOF2'];

/** Reads a font file, or throws `broken_font`. */
export function faceOfFile(uri: string, bytes: Buffer): FontFace {
  const id = createHash('sha256').update(bytes).digest('hex').slice(0, 32);
  const family = `backlot-${id}`;
  const register = () => {
    if (registered().get(id)) return family;
    installedFamilies();
    const key = GlobalFonts.register(bytes, family);
    if (!key) throw new Error('its letters cannot be read');
    registered().set(id, key, { size: bytes.length });
    return family;
  };

  const broken = (reason: string, cause?: unknown) => {
    const detail = `${uri} is not a usable TTF, OTF, WOFF or WOFF2 font: ${reason}.`;
    return new BacklotError('invalid', 'broken_font', detail, { cause });
  };
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('PK') || start.startsWith('\x1f\x8b')) {
    throw broken('it is an archive. Unpack it, and use one of the fonts inside');
  }
  if (start === 'ttcf') throw broken('it is a collection of fonts. Use a single one');
  if (!signatures.includes(start)) throw broken('it is another kind of file');

  try {
    const damage = findDamage(bytes);
    if (damage) throw broken(damage);
    const font = parseFont(bytes);
    if ('fonts' in font) throw new Error('A collection has its own signature.');
    const characters = new Set(font.characterSet);
    const sample = sampleOf(font.characterSet);
    if (!leavesInk(register(), sample)) throw broken('its letters are blank');
    return {
      id,
      name: font.fullName ?? uri,
      bold: /bold|black|heavy/i.test(font.fullName ?? ''),
      covers: (codePoint) => characters.has(codePoint) && font.hasGlyphForCodePoint(codePoint),
      sample,
      register,
    };
  } catch (cause) {
    throw isBacklotError(cause) ? cause : broken('it is damaged', cause);
  }
}

/** Spread out, because a font of icons or emoji may begin with blank letters. */
function sampleOf(codePoints: readonly number[]): string[] {
  const stride = Math.ceil(codePoints.length / 24);
  return codePoints
    .filter((_, index) => index % stride === 0)
    .map((codePoint) => String.fromCodePoint(codePoint));
}

/** The canvas accepts a font without outlines, and would draw nothing without a word. */
function leavesInk(family: string, characters: readonly string[]): boolean {
  const canvas = createCanvas(64, 64).getContext('2d');
  canvas.font = `32px ${family}`;
  for (const character of characters) canvas.fillText(character, 16, 44);
  return canvas.getImageData(0, 0, 64, 64).data.some((byte) => byte > 0);
}

/** A family of this machine. Its files are the canvas's secret, so coverage is found by measuring. */
export function installedFace(family: string): FontFace {
  const quoted = JSON.stringify(family);
  const canvas = createCanvas(1, 1).getContext('2d');
  canvas.font = `200px ${quoted}`;
  const shapeOf = (codePoint: number) => {
    const glyph = canvas.measureText(String.fromCodePoint(codePoint));
    return [glyph.width, glyph.actualBoundingBoxAscent, glyph.actualBoundingBoxRight].join();
  };
  const missingGlyph = shapeOf(0x10fffd);
  return {
    id: `installed:${family}`,
    name: family,
    bold: false,
    covers: (codePoint) => shapeOf(codePoint) !== missingGlyph,
    sample: [],
    register: () => quoted,
  };
}
