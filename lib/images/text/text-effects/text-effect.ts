import type { SKRSContext2D } from '@napi-rs/canvas';

/** A line of text, in the coordinates of the canvas that a painter is given. */
export interface PaintedLine {
  text: string;
  left: number;
  baseline: number;
  width: number;
}

export interface TextFrame {
  lines: readonly PaintedLine[];
  /** Around the line boxes. */
  box: { left: number; top: number; width: number; height: number };
  fontSize: number;
  /** The `fill` colour, opaque: opacities are applied to the finished picture of the text. */
  fill: { r: number; g: number; b: number };
  /** Draws the letters in the canvas's `fillStyle`. */
  fillText(): void;
  /** Draws their outlines in its `strokeStyle` and `lineWidth`. */
  strokeText(): void;
}

/** The canvas holds the body of the text alone: stroke, shadow and background are drawn apart. */
export interface TextPainter {
  /** What to fill the letters with, in place of `fill`. */
  fillStyle?(canvas: SKRSContext2D, frame: TextFrame): SKRSContext2D['fillStyle'];
  /** Draws under the letters. */
  before?(canvas: SKRSContext2D, frame: TextFrame): void;
  /** Draws over them. */
  after?(canvas: SKRSContext2D, frame: TextFrame): void;
  /** How many pixels it may draw outside the line boxes. */
  reach?(fontSize: number): number;
}

/** A value of the CSS property `text-effect`. */
export interface TextEffect {
  name: string;
  /** Reads the arguments of `name(a, b)`. What it throws is shown at the CSS line. */
  create(args: string[]): TextPainter;
}
