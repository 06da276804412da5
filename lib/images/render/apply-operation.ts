import type { Sharp } from 'sharp';
import { transparent } from '@/lib/images/color';
import { isInside, place, rotatedSize, sameSize, sizeAfter } from '@/lib/images/geometry';
import type {
  Box,
  CompositeOperation,
  Operation,
  Raster,
  Rgba,
  Size,
} from '@/lib/images/operation';
import { cutPadded, readRaster, solidRaster, toSharp, withAlpha } from '@/lib/images/raster';
import { boxOf } from '@/lib/images/simplify';
import { BacklotError, messageOf } from '@/lib/platform/errors';
import { Pipeline, slots } from './pipeline';
import { placeLayer } from './place-layer';

async function pad(frame: Raster, box: Box, fill: Rgba): Promise<Raster> {
  return cutPadded(fill.alpha < 1 ? await withAlpha(frame) : frame, box, fill);
}

async function cut(pipeline: Pipeline, size: Size, box: Box, fill: Rgba): Promise<void> {
  const showsThrough = !pipeline.opaque && fill.alpha > 0;
  if (isInside(box, size)) {
    await pipeline.add(slots.extract, slots.extract, (image) => image.extract(box));
  } else await pipeline.eachFrame((frame) => pad(frame, box, showsThrough ? transparent : fill));
  if (!showsThrough) return;
  await pipeline.composite({ ...solidRaster(box, fill), left: 0, top: 0 }, box, 'under');
  if (fill.alpha === 1) pipeline.opaque = true;
}

/** libvips' canvas differs from Drupal's by a pixel or two, so it is trimmed evenly to Drupal's. */
async function turn(frame: Raster, degrees: number, background: Rgba): Promise<Raster> {
  const turned = await readRaster(toSharp(frame).rotate(degrees, { background }));
  return pad(turned, place(rotatedSize(frame, degrees), turned, {}), background);
}

async function composite(
  pipeline: Pipeline,
  size: Size,
  operation: CompositeOperation,
): Promise<void> {
  const { layer, blend } = operation;
  const moving = pipeline.isAnimated && (await layer.drawFrames?.());
  if (!moving) return pipeline.composite(await placeLayer(operation, size), size, blend);
  return pipeline.eachFrame(async (frame, index) => {
    const still = new Pipeline({ frames: [frame] });
    const draw = () => moving[index] ?? layer.draw();
    await composite(still, size, { ...operation, layer: { ...layer, draw } });
    return (await still.run()).frames[0];
  });
}

async function runCustom(image: Sharp, expected: Size): Promise<Raster> {
  const fail = (reason: string) =>
    new BacklotError('invalid', 'effect_failed', `An extension's effect failed. ${reason}`);
  const result = await readRaster(image).catch((error: unknown) => {
    throw fail(messageOf(error));
  });
  if (sameSize(result, expected)) return result;
  const [planned, made] = [expected, result].map(({ width, height }) => `${width}×${height}`);
  throw fail(`It planned ${planned} but made ${made}; give its operation a "size".`);
}

export async function applyOperation(
  pipeline: Pipeline,
  size: Size,
  operation: Exclude<Operation, { kind: 'smart_cut' }>,
): Promise<void> {
  const alone = (change: (image: Sharp) => Sharp) => pipeline.add(slots.start, slots.end, change);
  switch (operation.kind) {
    case 'resize':
      return pipeline.add(slots.resize, slots.resize, (image) =>
        image.resize(operation.width, operation.height, { fit: 'fill' }),
      );
    case 'cut':
      return cut(pipeline, size, boxOf(operation), operation.background ?? transparent);
    case 'flip':
      return alone((image) => (operation.axis === 'horizontal' ? image.flop() : image.flip()));
    case 'rotate': {
      const { degrees, background = transparent } = operation;
      if (degrees % 90 === 0) return alone((image) => image.rotate(degrees));
      return pipeline.eachFrame((frame) => turn(frame, degrees, background));
    }
    case 'color': {
      // The result is cut to whole numbers, and 254.99999 should not become 254.
      const offset = operation.offset.map((value) => value + 0.01);
      // After a resize or blur, sharp would hand premultiplied pixels to the matrix.
      const first = pipeline.opaque ? slots.recomb : slots.start;
      return pipeline.add(first, slots.linear, (image) =>
        image.recomb(operation.matrix).linear([1, 1, 1], offset),
      );
    }
    case 'blur':
      return pipeline.add(slots.blur, slots.blur, (image) =>
        image.blur({ sigma: operation.sigma, minAmplitude: 0.05 }),
      );
    case 'sharpen':
      return pipeline.add(pipeline.opaque ? slots.sharpen : slots.start, slots.end, (image) =>
        image.sharpen({ sigma: operation.sigma }),
      );
    case 'composite':
      return composite(pipeline, size, operation);
    case 'custom':
      return pipeline.eachFrame(async (frame) =>
        runCustom(await operation.apply(toSharp(frame)), sizeAfter(size, operation)),
      );
  }
}
