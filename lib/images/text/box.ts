import type { Box } from '@/lib/images/operation';

export function moved(box: Box, x: number, y: number): Box {
  return { ...box, left: box.left + x, top: box.top + y };
}

export function grown({ left, top, width, height }: Box, by: number): Box {
  return { left: left - by, top: top - by, width: width + 2 * by, height: height + 2 * by };
}

function between(left: number, top: number, right: number, bottom: number): Box {
  return { left, top, width: Math.max(right - left, 0), height: Math.max(bottom - top, 0) };
}

export function union(boxes: readonly Box[]): Box {
  return between(
    Math.min(...boxes.map((box) => box.left)),
    Math.min(...boxes.map((box) => box.top)),
    Math.max(...boxes.map((box) => box.left + box.width)),
    Math.max(...boxes.map((box) => box.top + box.height)),
  );
}

export function intersection(a: Box, b: Box): Box {
  return between(
    Math.max(a.left, b.left),
    Math.max(a.top, b.top),
    Math.min(a.left + a.width, b.left + b.width),
    Math.min(a.top + a.height, b.top + b.height),
  );
}

/** The smallest upright rectangle around one that was turned clockwise about the origin. */
export function turned({ left, top, width, height }: Box, degrees: number): Box {
  const [sin, cos] = [Math.sin(toRadians(degrees)), Math.cos(toRadians(degrees))];
  const corners = [left, left + width].flatMap((x) =>
    [top, top + height].map((y) => ({
      left: x * cos - y * sin,
      top: x * sin + y * cos,
      width: 0,
      height: 0,
    })),
  );
  return union(corners);
}

/** The whole pixels that a rectangle touches. Rounding noise from a rotation touches none. */
export function wholePixels({ left, top, width, height }: Box): Box {
  const noise = 1e-6;
  return between(
    Math.floor(left + noise),
    Math.floor(top + noise),
    Math.ceil(left + width - noise),
    Math.ceil(top + height - noise),
  );
}

export function toRadians(degrees: number): number {
  return ((degrees % 360) * Math.PI) / 180;
}
