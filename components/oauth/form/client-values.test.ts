import { expect, test } from 'vitest';
import { clientInputSchema } from '@/lib/oauth/client-schema';
import { presets } from '@/lib/oauth/presets';
import { parse } from '@/lib/platform/parse';
import { placeholdersOf, toClient, toValues } from './client-values';

const base = { label: 'CRM', clientId: 'crm' };
const saved = (values, stored = undefined) => parse(clientInputSchema, toClient(values, stored));

const everything = {
  flow: 'user-password',
  issuer: 'http://id.internal/{tenant}',
  username: 'robot',
  returnUris: ['https://a.example.org/x?y=1,2', 'https://b.example.org/*'],
  placeholders: { tenant: 'acme' },
  tokenParams: { 'urn:audience': 'https://api.example.org/?a=b', blank: '' },
  headers: { 'X-Key': 'a=b: c' },
  ...{ allowHttp: true, requireIss: true, keepAliveHours: 0, timeoutSeconds: 2.5 },
};

test('opening the form and saving it changes no client', () => {
  for (const settings of [everything, ...presets.map((preset) => preset.settings)]) {
    const client = parse(clientInputSchema, { ...base, ...settings });
    expect(JSON.stringify(saved(toValues('crm', client), client))).toBe(JSON.stringify(client));
  }
});

test('pairs and lists are forgiven their spaces, blank lines and separators', () => {
  const typed = {
    tokenParams: ' audience = api \r\n\nexpiring: 1\nresponse_type',
    headers: 'X-Key=1',
    keepReplyFields: 'a, b  c',
  };
  expect(saved({ ...toValues('crm', { ...base, ...everything }), ...typed })).toMatchObject({
    tokenParams: { audience: 'api', expiring: '1', response_type: '' },
    headers: { 'X-Key': '1' },
    keepReplyFields: ['a', 'b', 'c'],
  });
});

test("another flow's field is not sent as typed, nor kept for a new server", () => {
  const [tokenEndpoint, authorizationEndpoint] = [
    'https://a.example.org/t',
    'https://a.example.org/a',
  ];
  const stored = { ...base, tokenEndpoint, authorizationEndpoint };
  const typed = { ...toValues('crm', stored), authorizationEndpoint: 'oops' };
  expect(saved(typed, stored).authorizationEndpoint).toBe(authorizationEndpoint);
  const moved = { ...typed, tokenEndpoint: 'https://b.example.org/t' };
  expect(saved(moved, stored).authorizationEndpoint).toBeUndefined();
});

test('the form asks for each placeholder that is used or has a value', () => {
  const values = toValues('crm', {
    tokenEndpoint: 'https://{shop}.example.org',
    headers: { 'X-Account': '{account}', 'X-Key': '{clientSecret}' },
    placeholders: { former: 'x', blank: '' },
  });
  expect(placeholdersOf(values)).toEqual(['shop', 'account', 'former']);
});

test('a secret of another flow is not sent', () => {
  const sent = toClient({ ...toValues('crm', base), clientSecret: 's', password: 'p' });
  expect([sent.clientSecret, sent.password]).toEqual(['s', undefined]);
});
