import { badValue, quoted } from '@/lib/images/text/bad-value';
import { parseCssColor, readChannel } from './css-color';
import type { Length, Shadow } from './text-style';

const largestLength = 16_383;
const largestBlur = 200;
const mostShadows = 8;

const numberAndUnit = /^([+-]?(?:\d+\.?\d*|\.\d+))([a-z%]*)$/i;

function readNumber(text: string): { value: number; unit: string } | undefined {
  const match = numberAndUnit.exec(text);
  return match ? { value: Number(match[1]), unit: (match[2] ?? '').toLowerCase() } : undefined;
}

export function parsePixels(text: string, min = 0, max = largestLength): number {
  const number = readNumber(text);
  if (!number || !['px', ''].includes(number.unit)) {
    throw badValue(`${quoted(text)} is not a length in pixels, such as 10px.`);
  }
  if (number.value < min || number.value > max) {
    throw badValue(`${quoted(text)} is not between ${min}px and ${max}px.`);
  }
  return number.value;
}

/** Pixels or a percentage, not below 0. */
export function parseLength(text: string): Length {
  const number = readNumber(text);
  if (!number || !['px', '%', ''].includes(number.unit)) {
    throw badValue(`${quoted(text)} is not a length, such as 200px or 50%.`);
  }
  if (number.unit !== '%') return { value: parsePixels(text), unit: 'px' };
  if (number.value < 0 || number.value > 1000) {
    throw badValue(`${quoted(text)} is not between 0% and 1000%.`);
  }
  return { value: number.value, unit: '%' };
}

export function parsePositiveLength(text: string): Length {
  const length = parseLength(text);
  if (length.value === 0) throw badValue(`${quoted(text)} must be above 0.`);
  return length;
}

export function parseFontSize(text: string): Length {
  if (readNumber(text)?.unit === '') throw badValue(`${quoted(text)} needs a unit: px or %.`);
  return parsePositiveLength(text);
}

export function parseLineHeight(text: string): { pixels: number } | { times: number } {
  const number = readNumber(text);
  if (number?.unit === '' && number.value > 0 && number.value <= 5) return { times: number.value };
  if (number?.unit === 'px') return { pixels: parsePixels(text, 1) };
  throw badValue(
    `${quoted(text)} is not a line height. Use pixels (20px), a multiple of the font size up to 5 (1.2), or auto.`,
  );
}

export function parseOpacity(text: string): number {
  const opacity = readChannel(text, 1);
  if (opacity === undefined) throw badValue(`${quoted(text)} is not a number from 0 to 1.`);
  return opacity;
}

export function parseKeyword<const Word extends string>(text: string, words: Word[]): Word {
  const word = words.find((each) => each === text.toLowerCase());
  if (!word) throw badValue(`${quoted(text)} is not one of ${words.join(', ')}.`);
  return word;
}

const degreesPerUnit = new Map([
  ['', 1],
  ['deg', 1],
  ['turn', 360],
  ['rad', 180 / Math.PI],
]);

/** Degrees, or undefined for what is not an angle. */
export function readAngle(text: string): number | undefined {
  const number = readNumber(text.trim());
  const degrees = number && number.value * (degreesPerUnit.get(number.unit) ?? NaN);
  return Number.isFinite(degrees) ? degrees : undefined;
}

export function parseTransform(text: string): number {
  if (text.toLowerCase() === 'none') return 0;
  const degrees = readAngle(/^rotate\(([^()]*)\)$/i.exec(text)?.[1] ?? '');
  if (degrees === undefined)
    throw badValue(`${quoted(text)} is not a rotation, such as rotate(30).`);
  return degrees;
}

/** Splits at a separator, but not inside parentheses. */
export function splitValue(text: string, separator: ',' | ' '): string[] {
  const parts: string[] = [];
  let part = '';
  let depth = 0;
  for (const character of text.replace(/\s+/g, ' ')) {
    if (character === '(') depth += 1;
    if (character === ')') depth -= 1;
    if (character === separator && depth === 0) {
      parts.push(part);
      part = '';
    } else {
      part += character;
    }
  }
  return [...parts, part].map((each) => each.trim());
}

/** Each shadow is `color x y blur`, or as in a browser `x y blur color`. */
export function parseShadows(text: string): Shadow[] {
  if (text.toLowerCase() === 'none') return [];
  const shadows = splitValue(text, ',');
  if (shadows.length > mostShadows) throw badValue(`At most ${mostShadows} shadows can be given.`);
  return shadows.map((shadow) => {
    const parts = splitValue(shadow, ' ');
    const [x, y, blur = '0', ...moreLengths] = parts.filter((part) => readNumber(part));
    const [color, ...moreColors] = parts.filter((part) => !readNumber(part));
    if (x === undefined || y === undefined || moreLengths.length + moreColors.length > 0) {
      throw badValue(`${quoted(shadow)} is not a shadow, such as #666666 3px 2px 3px.`);
    }
    return {
      color: color === undefined ? undefined : parseCssColor(color),
      x: parsePixels(x, -1000, 1000),
      y: parsePixels(y, -1000, 1000),
      blur: parsePixels(blur, 0, largestBlur),
    };
  });
}
