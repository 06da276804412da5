import type { Crop, FocalPoint } from '@/lib/media/media-file';

// Geometry in fractions of the image. Whatever the pointer does, the result is one the API takes.

export interface Framing {
  focalPoint: FocalPoint | null;
  crops: Record<string, Crop>;
}

const smallest = 0.02;

const within = (value: number, low: number, high: number): number =>
  Math.round(Math.min(Math.max(value, low), high) * 10_000) / 10_000;

export function pointAt({ x, y }: FocalPoint): FocalPoint {
  return { x: within(x, 0, 1), y: within(y, 0, 1) };
}

/** The crop with its top left corner as near to `to` as the image allows. */
export function moved(crop: Crop, to: FocalPoint): Crop {
  return { ...crop, x: within(to.x, 0, 1 - crop.width), y: within(to.y, 0, 1 - crop.height) };
}

/** The crop that has two points as opposite corners. */
export function between(from: FocalPoint, to: FocalPoint): Crop {
  const [a, b] = [pointAt(from), pointAt(to)];
  const width = within(Math.abs(a.x - b.x), smallest, 1);
  const height = within(Math.abs(a.y - b.y), smallest, 1);
  return moved({ x: 0, y: 0, width, height }, { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y) });
}

/** A corner of a crop, which is named by its own fractions: (1, 0) is the top right. */
export function cornerOf(crop: Crop, corner: FocalPoint): FocalPoint {
  return { x: crop.x + corner.x * crop.width, y: crop.y + corner.y * crop.height };
}
