import type { Sharp } from 'sharp';
import type { ImageSource } from '@/lib/images/effects/effect';
import { sameSize } from '@/lib/images/geometry';
import type { Box, Size } from '@/lib/images/operation';
import { readRaster, toSharp } from '@/lib/images/raster';
import { brokenImage } from '@/lib/media/image-facts';
import { normaliseSvg, openImage } from '@/lib/media/image-facts-input';
import { heicToTiff } from './heic';
import { withIdleCores } from './idle-cores';
import { mapFrames, splitFrames, type Picture } from './picture';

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

async function open({ format }: ImageSource, bytes: Buffer, animated: boolean): Promise<Sharp> {
  if (format === 'svg') return openImage(normaliseSvg(bytes));
  if (format === 'heic') {
    const { tiff, hasAlpha } = await heicToTiff(bytes);
    return hasAlpha ? openImage(tiff) : openImage(tiff).removeAlpha();
  }
  const image = openImage(bytes, { animated, autoOrient: true });
  // libvips packs 8-bit Lab into four bytes, and sharp would resize the fourth as if it were alpha.
  const isLab = format === 'tiff' && (await image.metadata()).space === 'lab';
  return isLab ? image.pipelineColourspace('srgb') : image;
}

function stretch(image: Sharp, { width, height }: Size): Sharp {
  return image.resize(width, height, { fit: 'fill' });
}

export function resizePicture(picture: Picture, size: Size): Promise<Picture> {
  return mapFrames(picture, async (frame) =>
    sameSize(frame, size) ? frame : readRaster(stretch(toSharp(frame), size)),
  );
}

/** Decodes to upright 8-bit sRGB, which leaves every kind of metadata behind. */
export async function readSource(source: ImageSource, view: View): Promise<Picture> {
  const bytes = await source.read();
  try {
    const image = (await open(source, bytes, view.animated)).timeout({ seconds: 120 });
    if (view.region) image.extract(view.region);
    if (!view.animated) {
      return { frames: [await withIdleCores(() => readRaster(stretch(image, view.size)))] };
    }

    const { delay, loop, pages = 1 } = await image.metadata();
    // libvips shrinks frames as one tall image, which bleeds each frame's edge into the next.
    if (source.width * source.height * pages > largeAnimation) stretch(image, view.size);
    const frames = splitFrames(await readRaster(image), pages);
    return await resizePicture({ frames, timing: { delay, loop } }, view.size);
  } catch (error) {
    throw brokenImage(source.format, error);
  }
}
