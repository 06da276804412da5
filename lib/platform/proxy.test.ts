import { expect, it } from 'vitest';
import { proxyFor } from './proxy';

const both = { HTTP_PROXY: 'plain.test:3128', HTTPS_PROXY: 'https://secure.test' };
const choose = (url: string, more = {}) => proxyFor(new URL(url), { ...both, ...more })?.address;

it("chooses by the address's scheme, and prefers a variable in lower case", () => {
  expect(choose('http://a.test')).toBe('http://plain.test:3128');
  expect(choose('https://a.test')).toBe('https://secure.test');
  expect(choose('https://a.test', { https_proxy: 'http://lower.test' })).toBe('http://lower.test');
  expect(choose('https://a.test', { HTTPS_PROXY: ' ' })).toBeUndefined();
});

it.each([
  ...['localhost', 'LOCALHOST.:3000', 'app.localhost', '127.0.0.1', '127.8.9.10', '127.1'],
  ...['[::1]:3000', '[::ffff:127.0.0.1]', '0.0.0.0', '[::]'],
])('never uses a proxy for %s', (host) => {
  expect(choose(`http://${host}`, { NO_PROXY: 'other.test' })).toBeUndefined();
});

it.each([
  ['*', 'https://a.test', true],
  ['b.test, A.test', 'https://dam.a.test', true],
  ['.a.test', 'https://a.test', true],
  ['*.a.test', 'https://dam.a.test', true],
  ['a.test', 'https://data.test', false],
  ['a.test:443', 'https://a.test', true],
  ['a.test:8080', 'https://a.test', false],
  ['192.0.2.0/24', 'http://192.0.2.7', true],
  ['192.0.2.0/30,192.0.2.0/99,2.7', 'http://192.0.2.7', false],
  ['2001:db8::/32', 'http://[2001:db8::1]', true],
  ['[2001:db8::1]:81', 'http://[2001:db8::1]:81', true],
  ['', 'http://127.0.0.1.a.test', false],
])('with NO_PROXY=%s, reaches %s directly: %s', (NO_PROXY, url, isDirect) => {
  expect(choose(url, { NO_PROXY }) === undefined).toBe(isDirect);
});
