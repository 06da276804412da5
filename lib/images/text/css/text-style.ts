import type { Rgba } from '@/lib/images/operation';
import type { LetterCase } from '@/lib/images/text/letter-case';
import type { Offset } from '@/lib/images/text/offset';
import type { TextPainter } from '@/lib/images/text/text-effects/text-effect';

export interface Length {
  value: number;
  unit: 'px' | '%';
}

export interface Shadow {
  /** The text's own colour when absent. */
  color: Rgba | undefined;
  x: number;
  y: number;
  blur: number;
}

/** Where one side of the box goes, or its middle. */
export interface Position {
  side: 'start' | 'middle' | 'end';
  offset: Offset;
}

/** What the CSS of a `styled_text` says, before it meets an image. Absent is automatic. */
export interface TextStyle {
  fontSize: Length;
  minFontSize: Length;
  lineHeight?: { pixels: number } | { times: number };
  letterCase: LetterCase;
  fill: Rgba;
  fillOpacity: number;
  stroke?: Rgba;
  strokeWidth: number;
  strokeOpacity: number;
  shadows: Shadow[];
  shadowOpacity: number;
  background?: Rgba;
  opacity: number;
  painters: TextPainter[];
  width?: Length;
  height?: Length;
  maxWidth?: Length;
  maxHeight?: Length;
  boxSizing: 'content-box' | 'border-box';
  wrap: boolean;
  textAlign: 'left' | 'center' | 'right';
  verticalAlign: 'top' | 'middle' | 'bottom';
  ellipsis: boolean;
  shrink: boolean;
  /** Degrees, clockwise. */
  rotation: number;
  paddingTop: Length;
  paddingRight: Length;
  paddingBottom: Length;
  paddingLeft: Length;
  horizontal?: Position;
  vertical?: Position;
}

const none: Length = { value: 0, unit: 'px' };

export const defaultStyle: Readonly<TextStyle> = {
  fontSize: { value: 12, unit: 'px' },
  minFontSize: { value: 6, unit: 'px' },
  letterCase: 'none',
  fill: { r: 0x33, g: 0x33, b: 0x33, alpha: 1 },
  fillOpacity: 1,
  strokeWidth: 0,
  strokeOpacity: 1,
  shadows: [],
  shadowOpacity: 1,
  opacity: 1,
  painters: [],
  boxSizing: 'content-box',
  wrap: false,
  textAlign: 'left',
  verticalAlign: 'top',
  ellipsis: false,
  shrink: false,
  rotation: 0,
  paddingTop: none,
  paddingRight: none,
  paddingBottom: none,
  paddingLeft: none,
};

export function toPixels({ value, unit }: Length, whole: number): number {
  return unit === '%' ? (value / 100) * whole : value;
}
