import type { Sharp } from 'sharp';
import type { ImageSource } from '@/lib/images/effects/effect';
import { fitsIn, round, sameSize } from '@/lib/images/geometry';
import type { Box, Raster, Size } from '@/lib/images/operation';
import { readRaster, toSharp } from '@/lib/images/raster';
import { brokenImage } from '@/lib/media/image-facts';
import { withEndMarker } from '@/lib/media/image-facts-complete';
import { normaliseSvg, openImage, withViewBox } from '@/lib/media/image-facts-input';
import { heicToTiff } from './heic';
import { withIdleCores } from './idle-cores';
import { mapFrames, splitFrames, type Picture } from './picture';
import { convertToSrgb, primariesOf } from './primaries';

/** Which pixels of a source are wanted. Asking for few lets a decoder skip most of its work. */
export interface View {
  /** Of the upright image; all of it when absent. */
  region?: Box;
  size: Size;
  /** False for the first frame only. */
  animated: boolean;
}

/** Above this many pixels, an animation is shrunk while it is read. */
export const largeAnimation = 16e6;

/** The most that libvips draws an SVG at. */
const largestDrawing: Size = { width: 32_767, height: 32_767 };

const timeLimit = { seconds: 120 };

function stretch(image: Sharp, { width, height }: Size): Sharp {
  return image.resize(width, height, { fit: 'fill' });
}

function narrow(image: Sharp, { region, size }: View): Sharp {
  return stretch(region ? image.extract(region) : image, size);
}

/** A drawing is scaled before it is cut, or it would be drawn small and then enlarged. */
function narrowDrawing(image: Sharp, whole: Size, view: View): Sharp {
  const { region, size } = view;
  if (!region) return narrow(image, view);
  const [across, down] = [size.width / region.width, size.height / region.height];
  const scaled = { width: round(whole.width * across), height: round(whole.height * down) };
  if (!fitsIn(scaled, largestDrawing)) return narrow(image, view);
  const left = Math.min(round(region.left * across), scaled.width - size.width);
  const top = Math.min(round(region.top * down), scaled.height - size.height);
  return stretch(image, scaled).extract({ left, top, ...size });
}

export function resizePicture(picture: Picture, size: Size): Promise<Picture> {
  return mapFrames(picture, async (frame) =>
    sameSize(frame, size) ? frame : readRaster(stretch(toSharp(frame), size)),
  );
}

async function openStill(source: ImageSource, bytes: Buffer, view: View): Promise<Sharp> {
  const { format } = source;
  if (format === 'svg') {
    return narrowDrawing(openImage(withViewBox(normaliseSvg(bytes), source)), source, view);
  }
  if (format === 'heic') {
    const { tiff, hasAlpha } = await heicToTiff(bytes);
    return narrow(hasAlpha ? openImage(tiff) : openImage(tiff).removeAlpha(), view);
  }
  const image = openImage(bytes, { autoOrient: true });
  // libvips packs 8-bit Lab into four bytes, and sharp would resize the fourth as if it were alpha.
  const isLab = format === 'tiff' && (await image.metadata()).space === 'lab';
  return narrow(isLab ? image.pipelineColourspace('srgb') : image, view);
}

async function readStill(source: ImageSource, bytes: Buffer, view: View): Promise<Picture> {
  const image = (await openStill(source, bytes, view)).timeout(timeLimit);
  const frame = await withIdleCores(() => readRaster(image));
  const primaries = (source.format === 'avif' || source.format === 'heic') && primariesOf(bytes);
  if (primaries) convertToSrgb(frame, primaries);
  return { frames: [frame] };
}

/** What each EXIF orientation asks for, from 1 on: to mirror or not, and then to turn. */
function turnUpright(frame: Raster, orientation: number): Promise<Raster> {
  const degrees = [0, 0, 180, 180, 270, 90, 90, 270][orientation - 1];
  const isMirrored = [2, 4, 5, 7].includes(orientation);
  return readRaster(
    toSharp(frame)
      .flop(isMirrored)
      .rotate(degrees ?? 0),
  );
}

async function readAnimation(source: ImageSource, bytes: Buffer, view: View): Promise<Picture> {
  const image = openImage(bytes, { animated: true }).timeout(timeLimit);
  const { delay, loop, pages = 1, orientation = 1 } = await image.metadata();
  const read = async () => ({
    frames: splitFrames(await readRaster(image), pages),
    timing: { delay, loop },
  });
  // libvips holds frames as one tall image, so it cannot turn them.
  if (orientation > 1) {
    return mapFrames(await read(), async (frame) =>
      readRaster(narrow(toSharp(await turnUpright(frame, orientation)), view)),
    );
  }
  if (view.region) image.extract(view.region);
  // Shrinking that tall image bleeds each frame's edge into the next.
  if (source.width * source.height * pages > largeAnimation) stretch(image, view.size);
  return resizePicture(await read(), view.size);
}

/** Decodes to upright 8-bit sRGB, which leaves every kind of metadata behind. */
export async function readSource(source: ImageSource, view: View): Promise<Picture> {
  const bytes = await source.read();
  try {
    return await (view.animated ? readAnimation : readStill)(source, bytes, view);
  } catch (error) {
    const mended = source.format === 'jpeg' && (await withEndMarker(bytes));
    if (mended) return readStill(source, mended, view);
    throw brokenImage(source.format, error);
  }
}
