import { transparent } from '@/lib/images/color';
import { intersect, wholeOf } from '@/lib/images/geometry';
import type { CompositeOperation, Raster, Size } from '@/lib/images/operation';
import { cutPadded, cutRepeating, withAlpha } from '@/lib/images/raster';
import type { PlacedRaster } from './blend';

/** Draws a layer and cuts it to an image of that size, since sharp refuses one that overhangs. */
export async function placeLayer(
  { layer, left, top, blend, opacity = 1, tile }: CompositeOperation,
  size: Size,
): Promise<PlacedRaster> {
  const drawn = fade(await withAlpha(await layer.draw()), opacity);
  const covered = tile || blend === 'mask' ? undefined : { ...drawn, left, top };
  const box = (covered && intersect(covered, wholeOf(size))) ?? wholeOf(size);
  const inLayer = { ...box, left: box.left - left, top: box.top - top };
  const raster = tile ? cutRepeating(drawn, inLayer) : cutPadded(drawn, inLayer, transparent);
  return { ...raster, left: box.left, top: box.top };
}

function fade(raster: Raster, opacity: number): Raster {
  if (opacity === 1) return raster;
  const data = Buffer.from(raster.data);
  for (let at = 3; at < data.length; at += 4) data[at] = (data[at] ?? 0) * opacity + 0.5;
  return { ...raster, data };
}
