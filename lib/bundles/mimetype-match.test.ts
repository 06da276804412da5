import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { comparePatterns, matchesFor, normalizePattern, serves } from './mimetype-match';

const seeded = { seed: 4, numRuns: 300 };
const types = ['image', 'video', 'application'];
const subtypes = ['png', 'x-flickr', 'svg+xml', 'vnd.ms-excel'];
const exactTypes = types.flatMap((type) => subtypes.map((subtype) => `${type}/${subtype}`));
// One subtype that no pattern names stands for all the others.
const universe = [...exactTypes, ...types.map((type) => `${type}/other`), 'other/other'];
const pattern = fc.constantFrom('*', ...types.map((type) => `${type}/*`), ...exactTypes);
const mimetype = fc.constantFrom(...universe);
const tableOf = (patterns) => Object.fromEntries(patterns.map((each) => [each, `for ${each}`]));
const takesIn = (given, type) =>
  new RegExp(`^${given.replace(/[.+]/g, '\\$&').replace('*', '.*')}$`).test(type);
const breadth = (given) => universe.filter((type) => takesIn(given, type)).length;

const respelled = (text) =>
  fc
    .tuple(fc.mixedCase(fc.constant(text)), fc.constantFrom('', ' ', '; charset=UTF-8', ';a="b/*"'))
    .map(([cased, tail]) => ` ${cased}${tail}`);

describe('matching', () => {
  it('gives every pattern that takes in the type, the narrowest first, whatever their order', () => {
    const check = (patterns, type) => {
      const expected = patterns
        .filter((each) => takesIn(each, type))
        .sort((a, b) => breadth(a) - breadth(b) || b.length - a.length);
      expect(matchesFor(tableOf(patterns), type)).toEqual(
        expected.map((each) => ({ pattern: each, value: `for ${each}` })),
      );
    };
    fc.assert(fc.property(fc.uniqueArray(pattern), mimetype, check), seeded);
  });

  it('ignores case, outer spaces and parameters', () => {
    const pair = mimetype.chain((type) => fc.tuple(fc.constant(type), respelled(type)));
    const check = (patterns, [type, spelling]) => {
      expect(normalizePattern(spelling)).toBe(type);
      expect(matchesFor(tableOf(patterns), spelling)).toEqual(matchesFor(tableOf(patterns), type));
    };
    fc.assert(fc.property(fc.uniqueArray(pattern), pair, check), seeded);
  });

  it('leaves a type that cannot be read to the catch-all', () => {
    const table = tableOf(['*', 'image/*']);
    for (const type of ['', 'image', 'constructor', 'image/png/x']) {
      expect(matchesFor(table, type).map((match) => match.pattern)).toEqual(['*']);
    }
  });

  it('sorts patterns into the order in which they are tried', () => {
    const check = (patterns, type) => {
      expect([...patterns].sort(comparePatterns).filter((each) => takesIn(each, type))).toEqual(
        matchesFor(tableOf(patterns), type).map((match) => match.pattern),
      );
    };
    fc.assert(fc.property(fc.uniqueArray(pattern), mimetype, check), seeded);
  });
});

describe('patterns', () => {
  it('reads */* as *', () => expect(normalizePattern('*/*')).toBe('*'));

  it.each(['', 'image', 'image/', '/png', '*/png', 'image/p*', 'image/png, image/gif', '.jpg'])(
    'refuses "%s"',
    (text) => expect(normalizePattern(text)).toBeUndefined(),
  );

  it('accepts its own output, for any text', () => {
    const text = fc.oneof(fc.string({ unit: 'grapheme' }), pattern.chain(respelled));
    const check = (given) => {
      const once = normalizePattern(given) ?? '*';
      expect(normalizePattern(once)).toBe(once);
    };
    fc.assert(fc.property(text, check), seeded);
  });
});

it('lets a style serve a pattern exactly when some type under it is one of its own', () => {
  const style = fc.record({
    mimetypes: fc.uniqueArray(pattern, { minLength: 1, maxLength: 3 }),
    except: fc.subarray(exactTypes),
  });
  const check = ({ mimetypes, except }, given) => {
    const own = universe.filter(
      (type) => mimetypes.some((each) => takesIn(each, type)) && !except.includes(type),
    );
    expect(serves({ mimetypes, except }, given)).toBe(own.some((type) => takesIn(given, type)));
  };
  fc.assert(fc.property(style, pattern, check), seeded);
});
