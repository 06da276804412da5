import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languageFallbacks, normalizeLanguage } from './language';

test.each([
  ['ES', 'es'],
  [' es_mx ', 'es-MX'],
  ['ZH-hant-tw', 'zh-Hant-TW'],
  ['es-419', 'es-419'],
  ['en-US-x-Test-AB', 'en-US-x-test-ab'],
])('%j is spelled %s', (typed, tag) => {
  expect(normalizeLanguage(typed)).toBe(tag);
});

test.each(['', 'e', 'es-', 'es:mx', 'es mx', '12', 'español', 'english', `es${'-a1'.repeat(50)}`])(
  '%j is no language tag',
  (typed) => {
    expect(normalizeLanguage(typed)).toBeUndefined();
    expect(languageFallbacks(typed)).toEqual([]);
  },
);

test('a tag falls back one subtag at a time, and never ends in an extension letter', () => {
  expect(languageFallbacks('zh_hant_tw')).toEqual(['zh-Hant-TW', 'zh-Hant', 'zh']);
  expect(languageFallbacks('de-x-formal')).toEqual(['de-x-formal', 'de']);
});

test('letter case and "_" never matter, and every fallback is in its normal spelling', () => {
  const tags = fc.stringMatching(/^[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{1,6}){0,4}$/);
  fc.assert(
    fc.property(tags, (tag) => {
      const chain = languageFallbacks(tag);
      expect(chain.at(-1)).toBe(tag.split(/[-_]/)[0].toLowerCase());
      expect(languageFallbacks(tag.toUpperCase().replaceAll('-', '_'))).toEqual(chain);
      expect(chain.map(normalizeLanguage)).toEqual(chain);
    }),
  );
});
