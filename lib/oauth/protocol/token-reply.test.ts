import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isOAuthFailure } from './failure';
import { readReply } from './reply';
import { isFresh, toToken } from './token-reply';

const read = (body, status = 200, secrets = []) =>
  toToken(readReply({ status, body }, secrets), { scopes: [] }, 1000);

const opaque = fc.stringMatching(/^[!-~]{1,40}$/);
const knownField = fc.constantFrom(
  ...['access_token', 'token_type', 'expires_in', 'scope', 'refresh_token', 'error', '__proto__'],
);

test('any reply gives a well-formed token or a short failure', () => {
  const fields = fc.dictionary(knownField, fc.oneof(opaque, fc.jsonValue({ maxDepth: 2 })));
  const body = fc.oneof(fields.map(JSON.stringify), fc.json(), fc.string({ unit: 'binary' }));
  const status = fc.oneof(fc.constant(200), fc.integer({ min: 200, max: 599 }));
  fc.assert(
    fc.property(body, status, (text, code) => {
      let token;
      try {
        token = read(text, code);
      } catch (error) {
        expect(isOAuthFailure(error) && error.message.length < 600).toBe(true);
        return;
      }
      expect(code).toBeLessThan(300);
      expect(token.accessToken).toMatch(/^\P{Cc}+$/u);
      expect(token.scope).toBeTypeOf('string');
      expect(token.refreshToken).not.toBe('');
      expect(new Date(token.expiresAt ?? 1000).getTime()).toBeGreaterThanOrEqual(1000);
    }),
    { numRuns: 500 },
  );
});

test('JSON and a form with the same fields give the same token', () => {
  const reply = fc.record(
    {
      access_token: opaque,
      refresh_token: opaque,
      expires_in: fc.integer({ min: 1, max: 1e9 }),
      scope: opaque,
    },
    { requiredKeys: ['access_token'] },
  );
  fc.assert(
    fc.property(reply, (fields) => {
      const token = read(JSON.stringify(fields));
      expect(read(new URLSearchParams(fields).toString())).toEqual(token);
      expect(token.accessToken).toBe(fields.access_token);
      expect(token.expiresAt).toBe('expires_in' in fields ? 1000 + fields.expires_in * 1000 : null);
    }),
  );
});

test('no failure repeats a secret that the server echoed', () => {
  const secret = fc.stringMatching(/^[!-~]{8,30}$/).map((text) => `Q${text}`);
  const echoes = [
    (text) => `<p>${'x '.repeat(97)}${text}</p>`,
    (text) => JSON.stringify({ error: 'invalid_client', error_description: `Wrong: ${text}` }),
    (text) => JSON.stringify({ error: text }),
    (text) => JSON.stringify({ got: text }),
    (text) => `Bad request ${new URLSearchParams({ s: text })}`,
  ];
  fc.assert(
    fc.property(secret, fc.constantFrom(...echoes), (text, echo) => {
      expect(() => read(echo(text), 400, [text])).toThrow(/^The server answered 400[^Q]*$/);
    }),
  );
});

test('a token is reused only with more than the margin left', () => {
  expect(isFresh({ expiresAt: Date.now() + 60_000 }, 10)).toBe(true);
  expect(isFresh({ expiresAt: Date.now() + 10_000 }, 10)).toBe(false);
  expect(isFresh({ expiresAt: Date.now() - 60_000 }, 10)).toBe(false);
  expect(isFresh({ expiresAt: null }, 10)).toBe(true);
});
