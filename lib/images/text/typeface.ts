import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import type { Box } from '@/lib/images/operation';
import { processWide } from '@/lib/platform/process-wide';
import type { FontFace } from './fonts/font-face';

/** Skia draws no letter larger. */
export const maxFontSize = 10_000;

/** Fonts and the language that picks among their glyphs. */
export interface Typeface {
  faces: readonly FontFace[];
  language: string;
}

export interface Line {
  text: string;
  /** Of its paragraph, so that a wrapped line that begins with a Latin word keeps its order. */
  direction: 'ltr' | 'rtl';
}

export interface LineMeasure {
  width: number;
  /** The ink, from the start of the baseline. */
  ink: Box;
}

/** Measures in one typeface and size. It shares a canvas, so use it before making the next. */
export interface Ruler {
  ascent: number;
  descent: number;
  measure(line: Line): LineMeasure;
}

const scratch = processWide('images.textRuler', () => createCanvas(1, 1).getContext('2d'));

export function setTypeface(canvas: SKRSContext2D, typeface: Typeface, size: number): void {
  const families = typeface.faces.map((face) => face.register()).join(', ');
  canvas.font = `${size.toFixed(3)}px ${families}`;
  canvas.lang = typeface.language;
  // Inter would turn "->" into an arrow, and text is to be drawn as it is.
  canvas.fontFeatureSettings = /^Inter\b/.test(typeface.faces[0]?.name ?? '')
    ? '"calt" 0'
    : 'normal';
  canvas.textAlign = 'left';
  canvas.textBaseline = 'alphabetic';
}

export function makeRuler(typeface: Typeface, size: number): Ruler {
  const canvas = scratch();
  setTypeface(canvas, typeface, size);
  const { fontBoundingBoxAscent, fontBoundingBoxDescent } = canvas.measureText('x');
  return {
    ascent: fontBoundingBoxAscent,
    descent: fontBoundingBoxDescent,
    measure({ text, direction }) {
      canvas.direction = direction;
      const metrics = canvas.measureText(text);
      const [left, top] = [-metrics.actualBoundingBoxLeft, -metrics.actualBoundingBoxAscent];
      const width = metrics.actualBoundingBoxRight - left;
      const height = metrics.actualBoundingBoxDescent - top;
      return { width: metrics.width, ink: { left, top, width, height } };
    },
  };
}

const rightToLeft = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\u200F]/u;

/** Each paragraph runs the way its first letter does. */
export function splitParagraphs(text: string): Line[] {
  return text.split('\n').map((paragraph) => {
    const first = /[\p{L}\u200E\u200F]/u.exec(paragraph)?.[0] ?? '';
    return { text: paragraph, direction: rightToLeft.test(first) ? 'rtl' : 'ltr' };
  });
}
