import { placeAround, toFractions } from '@/lib/images/geometry';
import type { Box, Operation, Point, Size } from '@/lib/images/operation';
import { toSharp } from '@/lib/images/raster';
import type { Pipeline } from './pipeline';

/** The first frame decides, so that an animation does not jump about. */
async function findInterest(pipeline: Pipeline, { width, height }: Size): Promise<Box> {
  const { frames } = await pipeline.run();
  const { info } = await toSharp(frames[0])
    .resize(width, height, { fit: 'cover', position: 'attention', withoutReduction: true })
    .raw()
    .toBuffer({ resolveWithObject: true });
  const [left, top] = [Math.abs(info.cropOffsetLeft ?? 0), Math.abs(info.cropOffsetTop ?? 0)];
  return { left, top, width, height };
}

/** The plain cut that a smart one comes to. `locate` says where a point of the source now lies. */
export async function placeSmartCut(
  pipeline: Pipeline,
  size: Size,
  cut: Extract<Operation, { kind: 'smart_cut' }>,
  locate: (point: Point) => Point,
): Promise<Extract<Operation, { kind: 'cut' }>> {
  const box = cut.around
    ? placeAround(cut, size, toFractions(locate(cut.around), size))
    : await findInterest(pipeline, cut);
  return { kind: 'cut', ...box };
}
