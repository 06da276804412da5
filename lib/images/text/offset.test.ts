import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isBacklotError } from '@/lib/platform/errors';
import { parseOffset, resolveOffset } from './offset';

const image = { width: 800, height: 600 };
const at = (text, axis = 'x') => resolveOffset(parseOffset(text), axis, image);

test.each([
  ['right-20', 'x', 780],
  ['33.3% + 10', 'x', 276.4],
  ['300 - center', 'x', -100],
  ['300 - center', 'y', 0],
  ['bottom', 'x', 600],
  ['right', 'y', 800],
  ['left + top', 'y', 0],
  ['-10', 'x', -10],
  ['10 - -5', 'x', 15],
  [' Right - 20px ', 'x', 780],
  ['1,5', 'x', 1.5],
])('%s on the %s axis of 800 × 600 is %d', (text, axis, expected) => {
  expect(at(text, axis)).toBeCloseTo(expected);
});

test.each([
  ['middle+3', '"middle"'],
  ['10 * 2', '"10 * 2"'],
  ['right 20', '"right 20"'],
  ['5em', '"5em"'],
  ['1,500', '"1,500"'],
  ['constructor', '"constructor"'],
  ['right-', '"-"'],
  ['99999999', '"99999999"'],
  ['', 'Give an offset'],
])('%j is refused, naming %s', (text, named) => {
  expect(() => parseOffset(text)).toThrow(named);
});

const term = fc.oneof(
  fc.nat(5000).map((n) => ({ text: `${n}`, x: n, y: n })),
  fc.nat(5000).map((n) => ({ text: `${n / 4}px`, x: n / 4, y: n / 4 })),
  fc.nat(2000).map((n) => ({ text: `${n / 10}%`, x: n * 0.8, y: n * 0.6 })),
  fc.constantFrom(
    { text: 'left', x: 0, y: 0 },
    { text: 'top', x: 0, y: 0 },
    { text: 'right', x: 800, y: 800 },
    { text: 'bottom', x: 600, y: 600 },
    { text: 'center', x: 400, y: 300 },
  ),
);

test('any signed sum is the sum of its terms, however it is spaced', () => {
  const signed = fc.tuple(fc.constantFrom('+', '-'), fc.constantFrom('', ' ', '  '), term);
  fc.assert(
    fc.property(fc.array(signed, { minLength: 1 }), fc.constantFrom('x', 'y'), (terms, axis) => {
      const text = terms.map(([sign, gap, { text }]) => gap + sign + gap + text).join('');
      const sum = terms.reduce((all, [sign, , each]) => all + Number(`${sign}1`) * each[axis], 0);
      expect(at(text, axis)).toBeCloseTo(sum, 6);
    }),
  );
});

test('a foreign word anywhere in a sum is refused by name', () => {
  const word = fc.stringMatching(/^[a-z]{1,8}$/).map((letters) => `q${letters}`);
  fc.assert(
    fc.property(fc.array(term), word, fc.array(term), (before, wrong, after) => {
      const text = [...before, { text: wrong }, ...after].map((each) => each.text).join(' + ');
      expect(() => parseOffset(text)).toThrow(`"${wrong}"`);
    }),
  );
});

test('any text gives a finite number or an error meant for people', () => {
  const unit = fc.constantFrom(...'0123456789+-.,% e', 'px', 'center', 'right');
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit })), (text) => {
      try {
        return Number.isFinite(at(text));
      } catch (error) {
        return isBacklotError(error);
      }
    }),
  );
});
