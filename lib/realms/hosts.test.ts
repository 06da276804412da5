import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalizeHostPattern, patternsMatching } from './hosts';

test.each([
  [' Blog.Example.ORG. ', 'blog.example.org'],
  ['https://blog.example.org/news?page=2', 'blog.example.org'],
  ['http://example.org.:80/', 'example.org:80'],
  ['MÜNCHEN.example', 'xn--mnchen-3ya.example'],
  ['*.München.example:8080', '*.xn--mnchen-3ya.example:8080'],
  ['[0:0:0:0:0:0:0:1]:3000', '[::1]:3000'],
  ['localhost', 'localhost'],
])('the pattern %j is stored as %s', (typed, pattern) => {
  expect(normalizeHostPattern(typed)).toBe(pattern);
});

test.each([
  '',
  '*',
  '*.',
  'a.*.org',
  '*example.org',
  '*.10.0.0.1',
  'two words',
  'a..b',
  'a,b',
  'user@example.org',
  'example.org:0',
  'example.org:70000',
  `${'a'.repeat(64)}.org`,
])('%j is no host pattern', (typed) => {
  expect(normalizeHostPattern(typed)).toBeUndefined();
});

test('a host prefers exact with port, then exact, then the most specific wildcard', () => {
  expect(patternsMatching('A.b.org.:8080')).toEqual([
    'a.b.org:8080',
    'a.b.org',
    '*.b.org:8080',
    '*.b.org',
    '*.org:8080',
    '*.org',
  ]);
});

test('a wildcard matches neither its bare domain nor a name that only ends the same', () => {
  expect(patternsMatching('example.org')).not.toContain('*.example.org');
  expect(patternsMatching('badexample.org')).not.toContain('*.example.org');
});

test('every spelling of a host matches its own pattern first', () => {
  const labels = fc.array(fc.stringMatching(/^[a-züñ][a-z0-9é]{0,8}$/), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(labels, (parts) => {
      const host = parts.join('.');
      const pattern = normalizeHostPattern(host);
      expect(pattern).toMatch(/^[a-z0-9.-]+$/);
      for (const spelling of [host.toUpperCase(), `${host}.`, host.normalize('NFD'), pattern]) {
        expect(patternsMatching(spelling)[0]).toBe(pattern);
      }
    }),
  );
});

test('a pattern made of any text is already in its normal spelling', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'grapheme' }), fc.webUrl(), fc.domain()), (text) => {
      const pattern = normalizeHostPattern(text);
      expect(normalizeHostPattern(pattern ?? '')).toBe(pattern);
    }),
  );
});
