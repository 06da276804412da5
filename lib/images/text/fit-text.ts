import type { Size } from '@/lib/images/operation';
import { withEllipsis, wrapParagraph } from './break-lines';
import { toPixels, type TextStyle } from './css/text-style';
import {
  makeRuler,
  maxFontSize,
  splitParagraphs,
  type Line,
  type LineMeasure,
  type Ruler,
  type Typeface,
} from './typeface';

export interface FittedText {
  fontSize: number;
  lineHeight: number;
  /** From the top of a line box. */
  baseline: number;
  lines: (Line & LineMeasure)[];
  shortened: boolean;
}

/** Wraps, shrinks and shortens a text for a room whose sides may be infinite. */
export function fitText(
  text: string,
  typeface: Typeface,
  style: TextStyle,
  room: Size,
  imageWidth: number,
): FittedText {
  const paragraphs = splitParagraphs(text);
  const fullSize = Math.min(toPixels(style.fontSize, imageWidth), maxFontSize);

  const setAt = (fontSize: number) => {
    const ruler = makeRuler(typeface, fontSize);
    const wrapped = paragraphs.map((paragraph) =>
      style.wrap && room.width < Infinity
        ? wrapParagraph(paragraph, room.width, ruler)
        : { lines: [paragraph], brokeWord: false },
    );
    const lines = wrapped.flatMap((each) => each.lines);
    const lineHeight = lineHeightOf(style, ruler, fontSize, fullSize);
    const fits =
      !wrapped.some((each) => each.brokeWord) &&
      lines.length * lineHeight <= room.height &&
      lines.every((line) => ruler.measure(line).width <= room.width);
    return { ruler, lines, lineHeight, fits };
  };

  const smallest = Math.min(toPixels(style.minFontSize, imageWidth), fullSize);
  const fontSize = style.shrink
    ? largestWhere(smallest, fullSize, (size) => setAt(size).fits)
    : fullSize;
  const { ruler, lines, lineHeight } = setAt(fontSize);
  const shown = style.ellipsis ? shorten(lines, room, lineHeight, ruler) : lines;
  return {
    fontSize,
    lineHeight,
    baseline: (lineHeight + ruler.ascent - ruler.descent) / 2,
    lines: shown.map((line) => ({ ...line, ...ruler.measure(line) })),
    shortened: shown.some((line, index) => line !== lines[index]),
  };
}

function lineHeightOf({ lineHeight }: TextStyle, ruler: Ruler, size: number, full: number): number {
  if (!lineHeight) return ruler.ascent + ruler.descent;
  // A height in pixels shrinks with the letters, or shrinking could never make room for a line.
  return 'times' in lineHeight ? lineHeight.times * size : (lineHeight.pixels * size) / full;
}

function largestWhere(smallest: number, largest: number, fits: (size: number) => boolean): number {
  if (fits(largest)) return largest;
  let [low, high] = [smallest, largest];
  while (high - low > Math.max(0.25, low / 100)) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

function shorten(lines: Line[], room: Size, lineHeight: number, ruler: Ruler): Line[] {
  const count = Math.max(1, Math.floor(room.height / lineHeight + 1e-6));
  return lines.slice(0, count).map((line, index) => {
    const hidesMore = index === count - 1 && lines.length > count;
    const tooWide = ruler.measure(line).width > room.width;
    return hidesMore || tooWide ? withEllipsis(line, room.width, ruler) : line;
  });
}
