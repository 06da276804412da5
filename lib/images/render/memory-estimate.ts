import { areaOf, sizeAfter } from '@/lib/images/geometry';
import type { Encoding } from '@/lib/images/output-format';
import type { Plan } from '@/lib/images/plan';
import type { ImageFormat } from '@/lib/media/image-facts';
import { largeAnimation } from './read-source';
import { divideWork } from './render';

/** Bytes a source pixel while it is decoded. A progressive JPEG holds all its coefficients. */
const decoderBytes: Record<ImageFormat, number> = {
  jpeg: 4,
  png: 4,
  webp: 4,
  gif: 8,
  tiff: 4,
  svg: 0,
  avif: 10,
  heic: 20,
};

/** Bytes an output pixel while it is encoded. */
const encoderBytes: Record<Encoding, number> = {
  jpeg: 4,
  classic: 4,
  png: 4,
  webp: 10,
  gif: 12,
  avif: 60,
};

/** Roughly the most bytes that rendering a plan holds at one time. */
export function estimateMemory(plan: Plan, encoding: Encoding): number {
  const { source, frames } = plan;
  const { view, rest } = divideWork(plan);
  let size = view.size;
  let largest = areaOf(size);
  let layers = 0;
  for (const operation of rest) {
    size = sizeAfter(size, operation);
    largest = Math.max(largest, areaOf(size));
    if (operation.kind === 'composite') {
      const { layer, tile } = operation;
      layers += areaOf(layer) * (layer.drawFrames ? frames : 1) + areaOf(tile ? size : layer);
    }
  }
  const decoding = source ? source.size + areaOf(source) * decoderBytes[source.format] : 0;
  const unshrunk = source && frames > 1 ? Math.min(areaOf(source) * frames, largeAnimation) : 0;
  const working = 4 * (largest * frames * (rest.length > 0 ? 3 : 1) + layers + unshrunk);
  return working + Math.max(decoding, areaOf(size) * frames * encoderBytes[encoding]);
}
