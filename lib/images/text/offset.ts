import type { Size } from '@/lib/images/operation';
import { badValue, quoted } from './bad-value';

export type Axis = 'x' | 'y';

/** Pixels, plus shares of the offset's own axis, of the image's width and of its height. */
export interface Offset {
  pixels: number;
  ofAxis: number;
  ofWidth: number;
  ofHeight: number;
  /** Whether a word such as `right` or `center` takes part. */
  hasWord: boolean;
}

type Term = [part: Exclude<keyof Offset, 'hasWord'>, amount: number];

const words = new Map<string, Term>([
  ['left', ['pixels', 0]],
  ['top', ['pixels', 0]],
  ['right', ['ofWidth', 1]],
  ['bottom', ['ofHeight', 1]],
  ['center', ['ofAxis', 0.5]],
]);

const largestTerm = 1_000_000;

/** Reads a signed sum such as `right-20` or `33.3% + 10`, or throws, naming the wrong token. */
export function parseOffset(text: string): Offset {
  const offset: Offset = { pixels: 0, ofAxis: 0, ofWidth: 0, ofHeight: 0, hasWord: false };
  const tokens = text
    .split(/([+-])/)
    .map((token) => token.trim())
    .filter((token) => token !== '');
  const last = tokens.at(-1);
  if (last === undefined) throw badValue('Give an offset, such as 20, 50% or right-20.');
  if (last === '+' || last === '-') throw badValue(`A number or word must follow "${last}".`);

  let sign = 1;
  for (const token of tokens) {
    if (token === '-') sign = -sign;
    if (token === '-' || token === '+') continue;
    const word = words.get(token.toLowerCase());
    const [part, amount] = word ?? readNumber(token);
    offset[part] += sign * amount;
    offset.hasWord ||= word !== undefined;
    sign = 1;
  }
  return offset;
}

function readNumber(token: string): Term {
  // A decimal comma is forgiven, except in "1,500", which could also be 1500.
  const match = /^(\d+(?:\.\d*|,\d\d?)?|\.\d+)\s*(px|%)?$/i.exec(token);
  if (!match?.[1]) {
    throw badValue(
      `${quoted(token)} cannot be part of an offset. Use pixels, percentages, left, right, top, bottom and center, joined by + and -.`,
    );
  }
  const amount = Number(match[1].replace(',', '.'));
  if (amount > largestTerm) throw badValue(`${quoted(token)} is above ${largestTerm}.`);
  return match[2] === '%' ? ['ofAxis', amount / 100] : ['pixels', amount];
}

export function resolveOffset(offset: Offset, axis: Axis, { width, height }: Size): number {
  const length = axis === 'x' ? width : height;
  return offset.pixels + offset.ofAxis * length + offset.ofWidth * width + offset.ofHeight * height;
}
