import { expect, test } from 'vitest';
import { parse } from '@/lib/platform/parse';
import { clientInputSchema, clientSchema, withOverride } from './client-schema';
import { presets } from './presets';
import { placeholdersIn } from './protocol/endpoints';

const crm = {
  label: 'CRM',
  flow: 'client-credentials',
  tokenEndpoint: 'https://id.example.org/token',
  clientId: 'crm',
};

function wrongFields(fields, schema = clientInputSchema) {
  try {
    parse(schema, { ...crm, ...fields });
    return [];
  } catch (error) {
    return error.errors.map(({ path }) => path);
  }
}

test.each([
  [{ tokenEndpoint: 'http://id.example.org/token' }, 'tokenEndpoint'],
  [{ tokenEndpoint: 'http://127.0.0.1.example.org/token' }, 'tokenEndpoint'],
  [{ tokenEndpoint: 'https://user:pw@id.example.org/token' }, 'tokenEndpoint'],
  [{ tokenEndpoint: '' }, 'tokenEndpoint'],
  [{ revocationEndpoint: 'ftp://id.example.org' }, 'revocationEndpoint'],
  [{ flow: 'server-side' }, 'authorizationEndpoint'],
  [{ flow: 'user-password' }, 'username'],
  [{ returnUris: ['javascript:alert(1)'] }, 'returnUris.0'],
  [{ placeholders: { shop: 'evil.example/' } }, 'placeholders.shop'],
  [{ authorizeParams: { state: 'fixed' } }, 'authorizeParams.state'],
  [{ headers: { Authorization: 'Bearer x' } }, 'headers.Authorization'],
  [{ keepReplyFields: ['refresh_token'] }, 'keepReplyFields.0'],
  [{ token_endpoint: 'x' }, 'token_endpoint'],
])('%j is refused at %s', (fields, path) => {
  expect(wrongFields(fields)).toEqual([path]);
});

test.each([
  { tokenEndpoint: 'http://localhost:8080/token' },
  { tokenEndpoint: 'http://[::1]/token' },
  { tokenEndpoint: 'http://id.internal/token', allowHttp: true },
  { tokenEndpoint: null, issuer: 'https://id.example.org' },
  { tokenEndpoint: 'https://{shop}.example.org' },
])('%j is accepted', (fields) => {
  expect(wrongFields(fields)).toEqual([]);
});

test('a missing endpoint is named together with the other missing fields', () => {
  expect(wrongFields({ clientId: '', tokenEndpoint: '' })).toEqual(['clientId', 'tokenEndpoint']);
});

test('the stored document cannot hold a secret', () => {
  const secrets = { clientSecret: 's', password: 'p', privateKey: 'k' };
  expect(wrongFields(secrets, clientSchema)).toEqual(Object.keys(secrets));
});

test("a site's overrides replace only what they name", () => {
  const client = parse(clientSchema, { ...crm, scopes: 'x, y', placeholders: { a: '1', b: '1' } });
  expect(withOverride(client, { clientId: 'blog', placeholders: { a: '2' } })).toMatchObject({
    clientId: 'blog',
    scopes: ['x', 'y'],
    placeholders: { a: '2', b: '1' },
  });
});

test('each of the 30 presets makes a valid client once its placeholders have values', () => {
  expect(new Set(presets.map(({ name }) => name)).size).toBe(30);
  for (const { name, settings } of presets) {
    const placeholders = Object.fromEntries(placeholdersIn(settings).map((key) => [key, 'acme']));
    expect(wrongFields({ ...settings, preset: name, placeholders }), name).toEqual([]);
  }
});
