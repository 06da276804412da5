import type { Box, Operation, Point, Size } from './operation';

export const anchors = [
  'left-top',
  'center-top',
  'right-top',
  'left-center',
  'center-center',
  'right-center',
  'left-bottom',
  'center-bottom',
  'right-bottom',
] as const;

export type Anchor = (typeof anchors)[number];

/** Pixels, or a share of the image such as `"25%"`. */
export type Length = number | string;

/** Halves go away from zero, as in PHP. `Math.round` sends negative ones up. */
export function round(value: number): number {
  return value < 0 ? 0 - Math.round(-value) : Math.round(value);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

export function toPixels(length: Length, whole: number): number {
  return round(typeof length === 'number' ? length : (parseFloat(length) * whole) / 100);
}

export function areaOf({ width, height }: Size): number {
  return width * height;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export function fitsIn(inner: Size, outer: Size): boolean {
  return inner.width <= outer.width && inner.height <= outer.height;
}

/** The size that lengths name. A side that is left out follows the proportions of `natural`. */
export function sizeFrom(
  lengths: { width?: Length; height?: Length },
  image: Size,
  natural: Size = image,
): Size {
  const side = (length: Length | undefined, whole: number) =>
    length === undefined ? undefined : Math.max(1, toPixels(length, whole));
  const width = side(lengths.width, image.width);
  const height = side(lengths.height, image.height);
  const follow = (given: number | undefined, own: number, other: number) =>
    given === undefined ? own : Math.max(1, round((given * own) / other));
  return {
    width: width ?? follow(height, natural.width, natural.height),
    height: height ?? follow(width, natural.height, natural.width),
  };
}

/** Places `inner` in `outer` at an anchor, moved inward. From the centre, inward is right and down. */
export function place(
  inner: Size,
  outer: Size,
  { anchor = 'center-center', x = 0, y = 0 }: { anchor?: Anchor; x?: Length; y?: Length },
): Box {
  const along = (side: string | undefined, whole: number, part: number, offset: Length) => {
    const inward = toPixels(offset, whole);
    if (side === 'center') return round((whole - part) / 2) + inward;
    return side === 'left' || side === 'top' ? inward : whole - part - inward;
  };
  const [horizontal, vertical] = anchor.split('-');
  return {
    left: along(horizontal, outer.width, inner.width, x),
    top: along(vertical, outer.height, inner.height, y),
    width: inner.width,
    height: inner.height,
  };
}

/** Centres `inner` on a point, given in fractions, as far as it stays inside `outer`. */
export function placeAround(inner: Size, outer: Size, { x, y }: Point): Box {
  const along = (fraction: number, whole: number, part: number) =>
    part > whole
      ? round((whole - part) / 2)
      : clamp(Math.trunc(round(fraction * whole) - part / 2), 0, whole - part);
  const { width, height } = inner;
  return { left: along(x, outer.width, width), top: along(y, outer.height, height), width, height };
}

export function wholeOf({ width, height }: Size): Box {
  return { left: 0, top: 0, width, height };
}

export function intersect(a: Box, b: Box): Box | undefined {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const width = Math.min(a.left + a.width, b.left + b.width) - left;
  const height = Math.min(a.top + a.height, b.top + b.height) - top;
  return width > 0 && height > 0 ? { left, top, width, height } : undefined;
}

export function isInside(box: Box, size: Size): boolean {
  const far = { width: box.left + box.width, height: box.top + box.height };
  return box.left >= 0 && box.top >= 0 && fitsIn(far, size);
}

/** The canvas that Drupal predicts for a rotation: each side's shadow is cut to whole pixels. */
export function rotatedSize({ width, height }: Size, degrees: number): Size {
  if (degrees % 180 === 0) return { width, height };
  if (degrees % 90 === 0) return { width: height, height: width };
  const [sin, cos] = sinAndCos(degrees);
  // At these angles GD's single-precision sine or cosine lies just below a half.
  const slack = [60, 150, 300].includes(degrees) ? 1e-5 : 0;
  const shadow = (length: number) => Math.abs(Math.trunc(length - slack));
  return {
    width: Math.max(1, shadow(width * cos) + shadow(height * sin + 0.5)),
    height: Math.max(1, shadow(width * sin) + shadow(height * cos + 0.5)),
  };
}

function sinAndCos(degrees: number): [number, number] {
  const radians = (degrees / 180) * Math.PI;
  return [Math.sin(radians), Math.cos(radians)];
}

export function sizeAfter(size: Size, operation: Operation): Size {
  switch (operation.kind) {
    case 'resize':
    case 'cut':
    case 'smart_cut':
      return { width: operation.width, height: operation.height };
    case 'rotate':
      return rotatedSize(size, operation.degrees);
    case 'custom':
      return operation.size ?? size;
    default:
      return size;
  }
}

/** Where an operation takes a point of an image of that size. */
function pointAfter({ x, y }: Point, size: Size, operation: Operation): Point {
  const next = sizeAfter(size, operation);
  switch (operation.kind) {
    case 'cut':
      return { x: x - operation.left, y: y - operation.top };
    case 'flip':
      return operation.axis === 'horizontal' ? { x: size.width - x, y } : { x, y: size.height - y };
    case 'rotate': {
      const [sin, cos] = sinAndCos(operation.degrees);
      const [dx, dy] = [x - size.width / 2, y - size.height / 2];
      return { x: next.width / 2 + dx * cos - dy * sin, y: next.height / 2 + dx * sin + dy * cos };
    }
    default:
      // A smart cut's place is not known without pixels, so points keep their relative place.
      return { x: (x * next.width) / size.width, y: (y * next.height) / size.height };
  }
}

/** Where operations take a point of the source, given in fractions; in pixels of their result. */
export function followPoint(
  { x, y }: Point,
  source: Size,
  operations: readonly Operation[],
): Point {
  let [point, size] = [{ x: x * source.width, y: y * source.height }, source];
  for (const operation of operations) {
    point = pointAfter(point, size, operation);
    size = sizeAfter(size, operation);
  }
  return point;
}

export function toFractions({ x, y }: Point, { width, height }: Size): Point {
  return { x: x / width, y: y / height };
}
