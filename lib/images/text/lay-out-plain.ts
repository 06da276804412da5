import type { Rgba } from '@/lib/images/operation';
import { defaultStyle } from './css/text-style';
import type { TextLayout } from './text-layout';
import { makeRuler, splitParagraphs, type Typeface } from './typeface';

export interface PlainPlacement {
  size: number;
  color: Rgba;
  /** Pixels from the top left. */
  x: number;
  y: number;
  halign: 'left' | 'center' | 'right';
  valign: 'top' | 'center' | 'bottom' | 'baseline';
  angle: number;
}

const share = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };

/** Aligns by the font's line box, not the ink, so the letters of a text never move its baseline. */
export function layOutPlain(text: string, typeface: Typeface, place: PlainPlacement): TextLayout {
  const ruler = makeRuler(typeface, place.size);
  const paragraphs = splitParagraphs(text);
  const lineHeight = ruler.ascent + ruler.descent;
  const height = lineHeight * paragraphs.length;
  const top =
    place.valign === 'baseline' ? -ruler.ascent : -Math.round(height * share[place.valign]);

  const lines = paragraphs.map((line, index) => {
    const measure = ruler.measure(line);
    const baseline = top + index * lineHeight + ruler.ascent;
    return { ...line, ...measure, left: -measure.width * share[place.halign], baseline };
  });
  const width = Math.max(...lines.map((line) => line.width));
  return {
    typeface,
    fontSize: place.size,
    paint: { ...defaultStyle, fill: place.color },
    // On whole pixels, upright text is as sharp as the font allows.
    origin: { x: Math.round(place.x), y: Math.round(place.y) },
    rotation: place.angle,
    lines,
    block: { left: -width * share[place.halign], top, width, height },
  };
}
