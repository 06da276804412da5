import { afterAll, beforeAll, expect, test } from 'vitest';
import { listAudit } from '@/lib/access/audit';
import { declareClient } from '@/lib/oauth/clients/declare-client';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { connect } from '@/lib/oauth/connect';
import { getConnection } from '@/lib/oauth/connections/list-connections';
import { getToken } from '@/lib/oauth/get-token';
import { rotateSecrets } from '@/lib/oauth/rotate-secrets';
import { db } from '@/lib/platform/database/db';
import { rootSecret } from '@/lib/platform/root-secret';
import { boot, shutDown } from '@/lib/runtime/boot';
import { putSite } from '@/test/realms/scene';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { startStandIn } from './stand-in';

useInstance();
const standIn = await startStandIn();
afterAll(standIn.close);

const account = { username: 'robot', password: 'plain-password-2Lm' };
const shopApp = { clientId: 'shop-app', clientSecret: 'shop-secret-9Wd' };
const shop = { client: 'crm', site: 'shop' };

const sealedRows = async () => [
  ...(await db().oauthSecret.findMany()),
  ...(await db().oauthConnection.findMany()),
];

/** Needs the stored access token, refresh token and secret alike. */
async function expectRefreshToWork() {
  const [access, refresh] = standIn.issued.slice(-2);
  expect((await getToken(admin, shop)).accessToken).toBe(access);
  await getToken(admin, { ...shop, rejected: access });
  const { headers, params } = standIn.requests.at(-1);
  expect(params.refresh_token).toBe(refresh);
  expect(atob(headers.authorization.slice(6))).toBe(`shop-app:${shopApp.clientSecret}`);
}

beforeAll(async () => {
  for (const site of ['blog', 'shop']) await putSite(site);
  const data = { label: 'CRM', ...standIn.client, flow: 'user-password', ...account };
  await saveClient(admin, { name: 'crm', data });
  await saveOverride(admin, { name: 'crm/shop', data: shopApp });
  await connect(admin, { client: 'crm', test: true, returnTo: '/' });
  for (const site of ['blog', 'shop']) await getToken(admin, { client: 'crm', site });
});

test('no table holds a secret or a token in plain text', async () => {
  await expectRefreshToWork();
  const stored = JSON.stringify([
    await sealedRows(),
    await db().oauthEvent.findMany(),
    await db().configDocument.findMany(),
    await listAudit(admin, { limit: 1000 }),
  ]);
  expect(stored).toContain(shopApp.clientId);
  const secrets = [standIn.client.clientSecret, shopApp.clientSecret, account.password];
  for (const secret of [...secrets, ...standIn.issued]) expect(stored).not.toContain(secret);
});

test.each([
  ['headers', `Key ${standIn.client.clientSecret}`, 'Write {clientSecret}'],
  ['tokenParams', standIn.client.clientSecret, 'Write {clientSecret}'],
  ['authorizeParams', standIn.client.clientSecret, 'holds the client secret'],
  ['placeholders', account.password, 'holds the password'],
])('a secret pasted into %s is refused, typed or stored', async (field, value, message) => {
  const data = {
    label: 'CRM',
    ...standIn.client,
    flow: 'user-password',
    ...account,
    [field]: { extra: value },
  };
  for (const blank of [{}, { clientSecret: '', password: '' }]) {
    const { errors } = await refusal(
      saveClient(admin, { name: 'crm', data: { ...data, ...blank } }),
    );
    expect(errors).toEqual([{ path: field, message: expect.stringContaining(message) }]);
  }
  expect(JSON.stringify(await listAudit(admin, { limit: 1000 }))).not.toContain(value);
});

test("a secret is refused in an endpoint, and a site's in its placeholders", async () => {
  const clientSecret = 'with/signs+4Kq=';
  const tokenEndpoint = `${standIn.url}/token?client_secret=${encodeURIComponent(clientSecret)}`;
  const data = { label: 'Other', ...standIn.client, clientSecret, tokenEndpoint };
  const { errors } = await refusal(saveClient(admin, { name: 'other', data }));
  expect(errors[0].path).toBe('tokenEndpoint');
  for (const typed of [shopApp, { clientId: shopApp.clientId }]) {
    const data = { ...typed, placeholders: { key: shopApp.clientSecret } };
    const { message } = await refusal(saveOverride(admin, { name: 'crm/shop', data }));
    expect(message).toContain('"key" holds the client secret');
  }
});

test('a rotation seals every row anew, drops the old key, and keeps the grant', async () => {
  const before = (await sealedRows()).map(({ sealed }) => sealed);
  await rotateSecrets(admin, undefined);
  const [key, ...others] = await db().vaultKey.findMany();
  expect(others).toEqual([]);
  for (const { sealed } of await sealedRows()) {
    expect(before).not.toContain(sealed);
    expect(sealed.split('.')[0]).toBe(String(key.id));
  }
  await expectRefreshToWork();
});

test('another root secret stops the start, until the previous one is given once', async () => {
  const restart = async (env) => {
    await shutDown();
    Object.assign(process.env, env);
    await boot();
  };
  const previous = rootSecret();
  const wrong = await refusal(restart({ BACKLOT_SECRET: 'another-root-secret-'.repeat(2) }));
  expect(wrong.code).toBe('wrong_secret');
  await restart({ BACKLOT_PREVIOUS_SECRET: previous });
  await restart({ BACKLOT_PREVIOUS_SECRET: '' });
  await expectRefreshToWork();
});

test("a sealed token does not open in another connection's row", async () => {
  const { sealed } = await db().oauthConnection.findUnique({ where: { id: 'crm/shop/default' } });
  await db().oauthConnection.update({ where: { id: 'crm/blog/default' }, data: { sealed } });
  const { code } = await refusal(getConnection(admin, { client: 'crm', site: 'blog' }));
  expect(code).toBe('sealed_value_damaged');
});

test('a secret pasted into a header in the config file stops the start', () => {
  const client = {
    label: 'Pasted',
    ...standIn.client,
    headers: { key: standIn.client.clientSecret },
  };
  expect(() => declareClient('pasted', client, 'the config file')).toThrow(
    /"pasted" declared by the config file.*holds the client secret/,
  );
});
