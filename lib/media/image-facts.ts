import PQueue from 'p-queue';
import { z } from 'zod';
import { environment } from '@/lib/platform/environment';
import { BacklotError, codeOf, messageOf } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { typedNumber } from '@/lib/platform/schemas';
import { assertBoxesComplete, assertGifComplete, withEndMarker } from './image-facts-complete';
import {
  normaliseSvg,
  openImage,
  readAll,
  readPart,
  startsAsSvg,
  type ImageInput,
} from './image-facts-input';

export const imageMimetypes = {
  jpeg: 'image/jpeg',
  png: 'image/png',
  webp: 'image/webp',
  avif: 'image/avif',
  gif: 'image/gif',
  tiff: 'image/tiff',
  heic: 'image/heic',
  svg: 'image/svg+xml',
} as const;

export type ImageFormat = keyof typeof imageMimetypes;

export interface ImageFacts {
  format: ImageFormat;
  mimetype: string;
  /** Upright, and of one frame. */
  width: number;
  height: number;
  /** Above 1 only for an animated GIF or WebP. */
  frames: number;
  hasAlpha: boolean;
}

export const pixelLimit = environment(
  'pixels',
  z.object({ BACKLOT_MAX_MEGAPIXELS: typedNumber(z.number().positive().default(250)) }),
);

export function assertWithinPixelLimit(
  what: string,
  { width, height, frames = 1 }: { width: number; height: number; frames?: number },
): void {
  const limit = pixelLimit().BACKLOT_MAX_MEGAPIXELS;
  if (width * height * frames <= limit * 1e6) return;
  const size = `${width}×${height}${frames > 1 ? ` in ${frames} frames` : ''}`;
  const detail = `${what} is ${size}, over the limit of ${limit} megapixels (BACKLOT_MAX_MEGAPIXELS).`;
  throw new BacklotError('too_large', 'too_many_pixels', detail);
}

/** The format that an image's first bytes announce. */
export function sniffImageFormat(head: Buffer): ImageFormat | undefined {
  const start = head.toString('latin1', 0, 256);
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (/^GIF8[79]a/.test(start)) return 'gif';
  if (/^RIFF[^]{4}WEBP/.test(start)) return 'webp';
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return 'tiff';
  if (start.startsWith('ftyp', 4)) {
    const brands: string[] = start.slice(8, head.readUInt32BE(0)).match(/[^]{4}/g) ?? [];
    if (brands.some((brand) => /^avi[fs]$/.test(brand))) return 'avif';
    return brands.some((brand) => /^he(ic|ix|vc|vx)$/.test(brand)) ? 'heic' : undefined;
  }
  return startsAsSvg(head) ? 'svg' : undefined;
}

export function brokenImage(format: ImageFormat, cause: unknown): BacklotError {
  const reason = messageOf(cause)
    .split('\n')[0]
    ?.replace(/^Input (buffer|file) /, 'It ');
  const detail = `This ${format.toUpperCase()} image is truncated or corrupt, so it cannot be read. (${reason})`;
  return new BacklotError('invalid', 'broken_image', detail, { cause });
}

const headLength = 256 * 1024;

async function forDecoder(input: ImageInput, format: ImageFormat): Promise<ImageInput> {
  return format === 'svg' ? normaliseSvg(await readAll(input)) : input;
}

/**
 * Reads only the header. Undefined for anything but our formats; throws `broken_image` or
 * `too_many_pixels`.
 */
export async function readImageFacts(input: ImageInput): Promise<ImageFacts | undefined> {
  const format = sniffImageFormat(await readPart(input, 0, headLength));
  if (!format) return undefined;
  const header = await openImage(await forDecoder(input, format))
    .metadata()
    .catch((error: unknown) => {
      throw brokenImage(format, error);
    });
  const facts = {
    format,
    mimetype: imageMimetypes[format],
    ...header.autoOrient,
    frames: format === 'gif' || format === 'webp' ? (header.pages ?? 1) : 1,
    hasAlpha: header.hasAlpha,
  };
  assertWithinPixelLimit('The image', facts);
  return facts;
}

/** One at a time, so that a folder of uploads leaves threads and memory for visitors' renders. */
const checks = processWide('media.imageChecks', () => new PQueue({ concurrency: 1 }));

/** As `readImageFacts`, but it reads to the end, so that a truncated or corrupt image is refused. */
export async function verifyImage(input: ImageInput): Promise<ImageFacts | undefined> {
  const facts = await readImageFacts(input);
  if (!facts) return undefined;
  try {
    if (facts.format === 'gif') assertGifComplete(await readAll(input));
    if (facts.format === 'heic') await assertBoxesComplete(input);
    // Reading an SVG's header has parsed all of it.
    else if (facts.format !== 'svg') await checks().add(() => decodeSmall(input, facts));
  } catch (error) {
    throw codeOf(error) ? error : brokenImage(facts.format, error);
  }
  return facts;
}

async function decodeSmall(input: ImageInput, facts: ImageFacts): Promise<void> {
  try {
    await openImage(input, { animated: facts.frames > 1, ignoreIcc: true })
      .resize(8, 8, { fit: 'fill', kernel: 'linear' })
      .raw()
      .toBuffer();
  } catch (error) {
    if (facts.format !== 'jpeg' || !(await withEndMarker(await readAll(input)))) throw error;
  }
}
