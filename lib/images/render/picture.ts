import type { Raster } from '@/lib/images/operation';

/** A still image or an animation, in memory. */
export interface Picture {
  frames: [Raster, ...Raster[]];
  /** Milliseconds a frame, and repeats, as the source had them. */
  timing?: { delay?: number[]; loop?: number };
}

export async function mapFrames(
  { frames: [first, ...rest], timing }: Picture,
  change: (frame: Raster, index: number) => Promise<Raster>,
): Promise<Picture> {
  const frames: Picture['frames'] = [await change(first, 0)];
  // In turn, so that an animation holds one of the queue's threads and not all of them.
  for (const frame of rest) frames.push(await change(frame, frames.length));
  return { frames, timing };
}

export function splitFrames(stack: Raster, count: number): Picture['frames'] {
  const length = stack.data.length / count;
  const frame = (index: number): Raster => ({
    ...stack,
    height: stack.height / count,
    data: stack.data.subarray(index * length, (index + 1) * length),
  });
  return [frame(0), ...Array.from({ length: count - 1 }, (_, index) => frame(index + 1))];
}
