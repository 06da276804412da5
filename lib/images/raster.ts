import sharp, { type Sharp } from 'sharp';
import { intersect, wholeOf } from './geometry';
import type { Box, Layer, Raster, Rgba, Size } from './operation';

/** With `frames`, the raster holds that many, stacked top to bottom. */
export function toSharp({ data, width, height, channels }: Raster, frames = 1): Sharp {
  const raw = { width, height, channels, ...(frames > 1 && { pageHeight: height / frames }) };
  return sharp(data, { raw, animated: frames > 1, limitInputPixels: false });
}

/** Runs a pipeline to raw pixels. An animation's frames come out stacked, top to bottom. */
export async function readRaster(image: Sharp): Promise<Raster> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  if (info.channels === 3 || info.channels === 4) {
    return { data, width, height, channels: info.channels };
  }
  // sharp hands grey pixels back in one or two channels.
  const raw = { width, height, channels: info.channels };
  return readRaster(sharp(data, { raw, limitInputPixels: false }).toColourspace('srgb'));
}

export function solidRaster({ width, height }: Size, { r, g, b, alpha }: Rgba): Raster {
  const pixel = Uint8Array.of(r, g, b, Math.round(alpha * 255));
  return { data: Buffer.alloc(width * height * 4, pixel), width, height, channels: 4 };
}

export function solidLayer({ width, height }: Size, color: Rgba): Layer {
  const key = `solid ${JSON.stringify(color)}`;
  return { key, width, height, draw: () => solidRaster({ width, height }, color) };
}

export function isOpaque({ data, channels }: Raster): boolean {
  if (channels === 3) return true;
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}

/** A box of a raster that repeats without end in all directions. */
export function cutRepeating(raster: Raster, box: Box): Raster {
  const { channels } = raster;
  const wrap = (at: number, length: number) => ((at % length) + length) % length;
  const [from, to] = [raster.width * channels, box.width * channels];
  const data = Buffer.allocUnsafe(to * box.height);
  const skip = wrap(box.left, raster.width) * channels;
  for (let y = 0; y < box.height; y++) {
    const start = wrap(box.top + y, raster.height) * from;
    const row = raster.data.subarray(start, start + from);
    const copied = row.copy(data, y * to, skip, Math.min(from, skip + to));
    if (copied < to) data.fill(row, y * to + copied, (y + 1) * to);
  }
  return { data, width: box.width, height: box.height, channels };
}

/** A box of a raster, with `fill` where the box overhangs. A fill with alpha needs four channels. */
export function cutPadded(raster: Raster, box: Box, fill: Rgba): Raster {
  const { channels } = raster;
  const pixel = Uint8Array.of(fill.r, fill.g, fill.b, Math.round(fill.alpha * 255));
  const data = Buffer.alloc(box.width * box.height * channels, pixel.subarray(0, channels));
  const shared = intersect(box, wholeOf(raster));
  for (let y = 0; shared && y < shared.height; y++) {
    const from = ((shared.top + y) * raster.width + shared.left) * channels;
    const to = ((shared.top + y - box.top) * box.width + shared.left - box.left) * channels;
    raster.data.copy(data, to, from, from + shared.width * channels);
  }
  return { data, width: box.width, height: box.height, channels };
}

export async function withAlpha(raster: Raster): Promise<Raster> {
  return raster.channels === 4 ? raster : readRaster(toSharp(raster).ensureAlpha());
}
