import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatValue, readTypedValue, valueProblem, variableTypes } from './variable-types';

const options = ['light', { value: 'dark', label: 'Night mode' }];
const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));

test.each([
  ['string', ['', 'Tom & Jerry'], [1, null, true, 'a\0', 'x'.repeat(65_537)]],
  ['number', [0, -1.5], ['1', '', null, Infinity, NaN]],
  ['boolean', [false, true], ['true', 0, '']],
  ['select', ['light', 'dark'], ['Night mode', '', 1]],
  ['url', ['', 'https://example.org/a?b', '/about'], ['example.org', 'javascript:alert(1)', '//a']],
  ['email', ['', 'admin@example.org', 'josé@münchen.example'], ['admin', 'a b@example.org']],
  ['color', ['', '#FFF', '#0a7cff80'], ['red', '#12', '#12345', 0xffffff]],
  ['file', ['', 'public://Año #1.png'], ['logo.png', 'public://']],
  ['json', [null, '', { a: [1] }, nested(32)], [undefined, nested(33), new Date(), { a: NaN }]],
])('a %s takes its own values and refuses others', (type, good, bad) => {
  for (const value of good) expect(valueProblem({ type, options }, value)).toBeUndefined();
  for (const value of bad) expect(valueProblem({ type, options }, value)).toMatch(/\w+/);
});

test.each([
  ['string', '  My blog ', 'My blog'],
  ['text', ' a\r\nb\n', ' a\nb\n'],
  ['number', ' 1,5 ', 1.5],
  ['number', '20px', 20],
  ['boolean', 'Yes', true],
  ['boolean', 'off', false],
  ['select', 'night MODE', 'dark'],
  ['url', 'example.org/about', 'https://example.org/about'],
  ['email', 'mailto:admin@example.org ', 'admin@example.org'],
  ['color', ' FFF', '#fff'],
  ['color', '', ''],
  ['json', '\uFEFF{"a": 1}', { a: 1 }],
])('a %s typed as %j is %j', (type, typed, value) => {
  expect(readTypedValue({ type, options }, typed)).toEqual({ value });
});

test.each([
  ['number', ''],
  ['number', '1,500'],
  ['number', '1e999'],
  ['boolean', 'perhaps'],
  ['json', '{a: 1}'],
])('a %s typed as %j is not guessed at', (type, typed) => {
  expect(readTypedValue({ type }, typed).problem).toMatch(/^Must be/);
});

test('whatever is typed is refused or gives a value that shows as text and reads back', () => {
  const typed = fc.oneof(
    fc.string(),
    fc.json({ maxDepth: 3 }),
    fc.double().map(String),
    fc.domain(),
    fc.emailAddress(),
    fc.constantFrom('on', 'Dark', 'ABC', 'public://a'),
  );
  fc.assert(
    fc.property(typed, (text) => {
      for (const type of variableTypes) {
        const reading = readTypedValue({ type, options }, text);
        if (reading.problem) continue;
        expect(valueProblem({ type, options }, reading.value)).toBeUndefined();
        const again = readTypedValue({ type, options }, formatValue(type, reading.value));
        expect(JSON.stringify(again)).toBe(JSON.stringify(reading));
      }
    }),
  );
});
