import type { Box, Size } from '@/lib/images/operation';
import { toPixels, type Length, type Position, type TextStyle } from './css/text-style';
import { fitText } from './fit-text';
import { resolveOffset, type Axis } from './offset';
import { turned, wholePixels } from './box';
import type { TextLayout } from './text-layout';
import type { Line, LineMeasure, Typeface } from './typeface';

const share = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };
const endless = 1e6;

/** A box without the sides that are not to hold anything in. */
function limiting(box: Box, across: boolean, down: boolean): Box {
  return {
    ...box,
    ...(!across && { left: -endless, width: 2 * endless }),
    ...(!down && { top: -endless, height: 2 * endless }),
  };
}

/** Wraps, aligns in the box, rotates the box, pads what is around it, and places that on the image. */
export function layOutStyled(
  text: string,
  typeface: Typeface,
  style: TextStyle,
  image: Size,
): TextLayout {
  const [padLeft, padRight, padTop, padBottom] = paddingOf(style, image);
  const inner = (length: Length | undefined, whole: number, padding: number) => {
    if (!length) return Infinity;
    const taken = style.boxSizing === 'border-box' ? padding : 0;
    return Math.max(Math.round(toPixels(length, whole)) - taken, 1);
  };
  const across = (length?: Length) => inner(length, image.width, padLeft + padRight);
  const down = (length?: Length) => inner(length, image.height, padTop + padBottom);
  const widest = Math.min(across(style.width), across(style.maxWidth));
  const tallest = Math.min(down(style.height), down(style.maxHeight));

  // The stroke lies outside the letters and inside the box.
  const edge = style.stroke ? Math.ceil(style.strokeWidth) : 0;
  const room = { width: Math.max(widest - 2 * edge, 1), height: Math.max(tallest - 2 * edge, 1) };
  const fitted = fitText(text, typeface, style, room, image.width);
  const textWidth = Math.max(...fitted.lines.map((line) => line.width));
  const textHeight = fitted.lines.length * fitted.lineHeight;
  const width = style.width ? widest : Math.min(Math.ceil(textWidth) + 2 * edge, widest);
  const height = style.height ? tallest : Math.min(Math.ceil(textHeight) + 2 * edge, tallest);

  const align = widest < Infinity ? share[style.textAlign] : 0;
  const leftOf = (line: Line & LineMeasure) => {
    // A right-to-left line that is cut off keeps its beginning.
    const keepsRight = line.direction === 'rtl' && line.width > room.width && align === 0;
    return edge + (width - 2 * edge - line.width) * (keepsRight ? 1 : align);
  };
  const top = edge + (height - 2 * edge - textHeight) * share[style.verticalAlign];

  const content = { left: 0, top: 0, width, height };
  const upright = wholePixels(turned(content, style.rotation));
  const size = {
    width: upright.width + padLeft + padRight,
    height: upright.height + padTop + padBottom,
  };
  const box = {
    left: place(style.horizontal, 'x', size.width, image),
    top: place(style.vertical, 'y', size.height, image),
    ...size,
  };

  return {
    typeface,
    fontSize: fitted.fontSize,
    shortened: fitted.shortened,
    paint: { ...style, strokeWidth: style.stroke ? style.strokeWidth : 0 },
    origin: { x: box.left + padLeft - upright.left, y: box.top + padTop - upright.top },
    rotation: style.rotation,
    lines: fitted.lines.map((line, index) => ({
      ...line,
      left: leftOf(line),
      baseline: Math.round(top + index * fitted.lineHeight + fitted.baseline),
    })),
    block: {
      left: Math.min(...fitted.lines.map(leftOf)),
      top,
      width: textWidth,
      height: textHeight,
    },
    // Only a side that the text overflows is cut, so a shadow or an accent may stand out elsewhere.
    clip: limiting(content, textWidth > room.width, textHeight > room.height),
    bounds: limiting(box, Boolean(style.width), Boolean(style.height)),
    box,
  };
}

/** Left, right, top, bottom. As in a browser, every percentage is of the width. */
function paddingOf(style: TextStyle, image: Size): [number, number, number, number] {
  const pixels = (length: Length) => Math.round(toPixels(length, image.width));
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = style;
  return [pixels(paddingLeft), pixels(paddingRight), pixels(paddingTop), pixels(paddingBottom)];
}

/** `right: 10px` counts inward from that side; with a word, as in `right: center+10%`, it is a point. */
function place(position: Position | undefined, axis: Axis, length: number, image: Size): number {
  const whole = axis === 'x' ? image.width : image.height;
  if (!position) return Math.round((whole - length) / 2);
  const amount = resolveOffset(position.offset, axis, image);
  if (position.side === 'start') return Math.round(amount);
  if (position.side === 'middle') return Math.round(amount - length / 2);
  return Math.round(position.offset.hasWord ? amount : whole - amount) - length;
}
