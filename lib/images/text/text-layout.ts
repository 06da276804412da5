import type { Box } from '@/lib/images/operation';
import type { TextStyle } from './css/text-style';
import { grown, intersection, moved, turned, union, wholePixels } from './box';
import type { Line, Typeface } from './typeface';

export interface PlacedLine extends Line {
  left: number;
  baseline: number;
  width: number;
  ink: Box;
}

export type Paint = Pick<
  TextStyle,
  | 'fill'
  | 'fillOpacity'
  | 'stroke'
  | 'strokeWidth'
  | 'strokeOpacity'
  | 'shadows'
  | 'shadowOpacity'
  | 'background'
  | 'opacity'
  | 'painters'
>;

/** Everything needed to draw a text. Both effects come down to this. */
export interface TextLayout {
  typeface: Typeface;
  fontSize: number;
  paint: Paint;
  /** The point of the image that `lines`, `block` and `clip` count from, and turn around. */
  origin: { x: number; y: number };
  /** Degrees, clockwise. */
  rotation: number;
  lines: PlacedLine[];
  /** Around the line boxes. */
  block: Box;
  clip?: Box;
  /** An ellipsis stands for a part of the text. */
  shortened?: boolean;
  /** Where the background goes, in the image's own coordinates. */
  box?: Box;
  /** What an image made of the text alone may not outgrow. */
  bounds?: Box;
}

/** The pixels of the image that drawing may touch. */
export function reachOf(layout: TextLayout): Box {
  const { paint, lines, fontSize, origin } = layout;
  const inks = lines.map(({ ink, left, baseline }) => moved(ink, left, baseline));
  const letters = union([layout.block, ...inks]);
  const reach = union([
    grown(letters, paint.strokeWidth),
    ...paint.painters.map((painter) => grown(letters, painter.reach?.(fontSize) ?? 0)),
    ...paint.shadows.map(({ x, y, blur }) => grown(moved(letters, x, y), blur * 1.5)),
  ]);
  const shown = layout.clip ? intersection(reach, layout.clip) : reach;
  const placed = moved(turned(shown, layout.rotation), origin.x, origin.y);
  return wholePixels(layout.box ? union([placed, layout.box]) : placed);
}
