import { beforeAll, describe, expect, test } from 'vitest';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { saveConfig } from '@/lib/config/save-config';
import { addLink } from '@/lib/media/add-link';
import { readUri } from '@/lib/media/read-uri';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { createForward } from '@/lib/oauth/authorize/forwards';
import { declareClient } from '@/lib/oauth/clients/declare-client';
import { clientKind, overrideKind } from '@/lib/oauth/clients/kinds';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { checkProgress, connect, lastTest } from '@/lib/oauth/connect';
import { listActivity } from '@/lib/oauth/connections/activity';
import {
  refreshConnection,
  revokeConnection,
  shareToken,
} from '@/lib/oauth/connections/change-connection';
import { getConnection, listConnections } from '@/lib/oauth/connections/list-connections';
import { getHealth } from '@/lib/oauth/health';
import { siteKind } from '@/lib/realms/kinds/site';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal } from '@/test/support/instance';
import { demoAccount } from './real-server';
import { accessToken, authorize, backlot, browser, putClient, token, useScene } from './scene';

const shopApp = { clientId: 'shop-app', clientSecret: 'shop-secret-9Wd' };
const { real, standIn } = await useScene([
  { client_id: shopApp.clientId, client_secret: shopApp.clientSecret },
]);
const crm = { client: 'crm' };
const machine = { ...real.client, flow: 'client-credentials', scopes: ['read', 'write'] };
const { clientSecret, ...withoutSecret } = standIn.client;
const override = (site, data, actor = admin) => saveOverride(actor, { name: `crm/${site}`, data });
const blogManager = actorWith({ sites: ['blog'] });

beforeAll(async () => {
  for (const site of ['blog', 'shop']) await putSite(site);
});

describe('editing a client', () => {
  test('with the secret left blank keeps the secret and the token', async () => {
    await putClient(standIn.client);
    const first = await accessToken();
    await putClient({ ...withoutSecret, label: 'Renamed', clientSecret: '' });
    expect(await accessToken()).toBe(first);
    await token({ rejected: first });
    expect(atob(standIn.requests[1].headers.authorization.slice(6))).toBe(`app-1:${clientSecret}`);
  });

  test.each(['tokenEndpoint', 'refreshEndpoint'])(
    'to a %s on another origin needs the secret again, and suspends its tokens',
    async (field) => {
      await putClient(standIn.client);
      const first = await accessToken();
      const moved = { ...withoutSecret, [field]: `${real.issuer}/elsewhere` };
      expect((await refusal(putClient(moved))).errors).toMatchObject([{ path: 'clientSecret' }]);
      expect(await accessToken()).toBe(first);
      await putClient({ ...moved, clientSecret });
      expect((await listConnections(admin, crm)).items).toMatchObject([{ state: 'suspended' }]);
    },
  );

  test('by import or restore cannot send the secret elsewhere', async () => {
    const data = { label: 'CRM', ...withoutSecret, tokenEndpoint: `${real.issuer}/token` };
    await putClient(standIn.client);
    await saveClient(admin, { name: 'crm', data }, { importing: true });
    expect((await refusal(token())).code).toBe('client_incomplete');
    const [imported] = (await listHistory(admin, { kind: 'oauth-client', name: 'crm' })).items;
    await putClient(standIn.client);
    await restoreEntry(admin, { id: imported.id });
    expect((await refusal(token())).code).toBe('client_incomplete');
    expect((await getHealth(admin, crm)).status).toBe('incomplete');
    expect([standIn.requests, real.grants]).toEqual([[], []]);
  });

  test("keeps a person's grant for other scopes, but does not use it for another client ID", async () => {
    const client = { ...real.client, flow: 'server-side' };
    await putClient(client);
    const first = await authorize();
    await putClient({ ...client, scopes: ['write'] });
    expect(await accessToken()).toBe(first);
    await putClient({ ...client, ...shopApp });
    expect((await refusal(token())).code).toBe('authorization_required');
  });

  test.each([
    ['issuer', { issuer: `${real.issuer}/nowhere`, tokenEndpoint: undefined }],
    ['privateKey', { clientAuth: 'private-key-jwt', privateKey: 'not a key' }],
    ['password', { flow: 'user-password', username: 'demo' }],
    ['tokenRequest', { tokenRequest: 'unknown' }],
    ['tokenPath', { tokenPath: 'data.refresh_token' }],
  ])('is refused for its %s, and nothing is stored', async (path, fields) => {
    const { errors } = await refusal(putClient({ ...standIn.client, ...fields }));
    expect(errors).toMatchObject([{ path }]);
    expect((await refusal(token())).kind).toBe('not_found');
  });

  test("that the config file declares can be reverted to the file's secret", async () => {
    const sites = { shop: { placeholders: { tenant: 'shop' } } };
    const tokenEndpoint = `${standIn.url}/{tenant}`;
    const data = { label: 'Coded', ...standIn.client, tokenEndpoint };
    const shared = { ...data, placeholders: { tenant: 'all' } };
    declareClient('coded', { ...shared, sites }, 'the config file');
    await token({ client: 'coded', site: 'shop' });
    await putClient({ ...shared, clientSecret: 'typed' }, 'coded');
    await token({ client: 'coded' });
    await deleteConfig(clientKind, admin, { name: 'coded' });
    await refreshConnection(admin, { client: 'coded' });
    expect(standIn.requests.map((r) => [r.path, atob(r.headers.authorization.slice(6))])).toEqual([
      ['/shop', `app-1:${clientSecret}`],
      ['/all', 'app-1:typed'],
      ['/all', `app-1:${clientSecret}`],
    ]);
  });
});

describe('sites', () => {
  test('get different tokens from one client, each with its own credentials', async () => {
    await putClient(machine);
    await override('shop', { ...shopApp, scopes: ['write'] });
    const tokens = [];
    for (const site of [undefined, 'blog', 'shop']) tokens.push(await accessToken({ site }));
    expect(new Set(tokens).size).toBe(3);
    expect(await Promise.all(tokens.map(real.lookUp))).toMatchObject([
      { clientId: 'app-1', scope: 'read write' },
      { clientId: 'app-1', scope: 'read write' },
      { clientId: 'shop-app', scope: 'write' },
    ]);
    expect(await accessToken({}, blogManager)).toBe(tokens[1]);
    expect((await refusal(token({ site: 'none' }))).errors[0].path).toBe('site');

    await deleteConfig(overrideKind, admin, { name: 'crm/shop' });
    expect((await real.lookUp(await accessToken({ site: 'shop' }))).clientId).toBe('app-1');
    expect(await accessToken({ site: 'blog' })).toBe(tokens[1]);
  });

  test.each([
    ['one site', blogManager],
    ['one client', actorWith({ oauthClients: ['other'] })],
    ['other permissions', actorWith({ permissions: ['media.manage'] })],
  ])("access limited to %s reaches nothing of another's", async (_name, actor) => {
    await putClient({ ...machine, returnUris: ['https://app.example.org/'] });
    const shop = { ...crm, site: 'shop' };
    const first = await accessToken(shop);
    const attempts = [
      () => token(shop, actor),
      () => getConnection(actor, shop),
      () => listConnections(actor, shop),
      () => refreshConnection(actor, shop),
      () => revokeConnection(actor, shop),
      () => lastTest(actor, shop),
      () => connect(actor, { ...shop, returnTo: '/' }),
      () => shareToken(actor, { ...shop, reply: { access_token: 'a1' } }),
      () => createForward(actor, { ...shop, state: 's1', uri: 'https://app.example.org/' }),
      () => override('shop', shopApp, actor),
      () => saveClient(actor, { name: 'crm', data: { label: 'Mine', ...machine } }),
    ];
    for (const attempt of attempts) expect((await refusal(attempt)).kind).toBe('forbidden');
    expect(await accessToken(shop)).toBe(first);
  });

  test("a site's manager sees that site's connections and activity alone", async () => {
    await putClient(machine);
    for (const site of [undefined, 'blog', 'shop']) await token({ site });
    expect((await listConnections(blogManager, crm)).items).toMatchObject([{ site: 'blog' }]);
    expect(await listActivity(blogManager, crm)).toMatchObject([{ site: 'blog' }]);
    expect((await refusal(token({}, actorWith({ sites: ['blog', 'shop'] })))).kind).toBe(
      'forbidden',
    );
  });

  test("a site's manager can neither widen the shared scopes nor move the shared secret", async () => {
    const tokenEndpoint = `${standIn.url}/{tenant}`;
    await putClient({
      ...standIn.client,
      tokenEndpoint,
      placeholders: { tenant: 'a' },
      scopes: 'x',
    });
    expect((await refusal(override('blog', { scopes: 'x y' }, blogManager))).kind).toBe(
      'forbidden',
    );
    const respelled = await refusal(
      override('blog', { clientId: 'APP-1', scopes: 'y' }, blogManager),
    );
    expect(respelled.errors[0].path).toBe('clientSecret');
    const moved = { placeholders: { tenant: 'b' } };
    expect((await refusal(override('blog', moved, blogManager))).errors[0].path).toBe(
      'clientSecret',
    );
    await override('blog', { ...moved, clientSecret: 'their own' }, blogManager);
    await token({}, blogManager);
    expect(standIn.requests.map(({ path }) => path)).toEqual(['/b']);
  });

  test('read their remote files with their own credentials, and keep the client in use', async () => {
    await putClient(machine, 'assets');
    await saveOverride(admin, { name: 'assets/shop', data: shopApp });
    const data = { label: 'Assets', baseUrl: standIn.url, oauthClient: 'assets' };
    await saveConfig(sourceKind, admin, { name: 'assets', data });
    standIn.answer = async ({ headers }) => {
      const { clientId } = await real.lookUp(headers.authorization.slice('Bearer '.length));
      return { body: { readBy: clientId } };
    };
    await addLink(admin, { uri: 'assets://d.json', site: 'shop' });
    expect(String(await readUri('assets://d.json'))).toBe('{"readBy":"shop-app"}');
    expect((await refusal(deleteConfig(clientKind, admin, { name: 'assets' }))).code).toBe(
      'in_use',
    );
  });

  test('a new site inherits no token from a deleted one of its name', async () => {
    await putClient(machine);
    const first = await accessToken({ site: 'blog' });
    await deleteConfig(siteKind, admin, { name: 'blog' });
    await putSite('blog');
    expect(await accessToken({ site: 'blog' })).not.toBe(first);
  });
});

describe('the test of a client', () => {
  const runTest = () => connect(admin, { ...crm, test: true, returnTo: '/admin' });

  test.each([
    [{ clientSecret: 'mistyped' }, 401, 'does not accept the client ID or secret'],
    [{ password: 'mistyped' }, 400, 'does not accept the user name or password'],
  ])('with %j says in plain words why it failed', async (wrong, status, reading) => {
    await putClient({ ...real.client, flow: 'user-password', ...demoAccount, ...wrong });
    expect((await runTest()).failure).toContain(status);
    expect(await lastTest(admin, crm)).toMatchObject({
      reading: expect.stringContaining(reading),
      exchanges: [{ status, headers: { authorization: 'Basic [hidden]' } }],
    });
  });

  test('warns of a token that comes without a refresh token', async () => {
    await putClient({ ...standIn.client, ...standIn.serverSide });
    standIn.answer = ({ path }) => {
      const state = new URL(path, standIn.url).searchParams.get('state');
      const location = `${backlot}/oauth2/authorized/crm?code=c1&state=${state}`;
      const body = { access_token: 'a1', expires_in: 60 };
      return state ? { status: 302, headers: { location }, body: '' } : { body };
    };
    await browser().walk((await runTest()).url, { until: (next) => next.endsWith('/admin') });
    const reading = expect.stringContaining('No refresh token');
    expect(await lastTest(admin, crm)).toMatchObject({ kind: 'tested', reading });
  });

  test.each([
    ['client-credentials', [200]],
    ['server-side', [302, 200]],
    ['device', [200, 200]],
  ])('in the %s flow keeps no token', async (flow, statuses) => {
    await putClient({ ...real.client, flow });
    const { url } = await runTest();
    if (url) await browser().walk(url, { until: (next) => next.endsWith('/admin') });
    expect(await checkProgress(admin, { ...crm, test: true })).toEqual({ step: 'done' });
    const result = await lastTest(admin, crm);
    expect([result.kind, result.exchanges.map((e) => e.status)]).toEqual(['tested', statuses]);
    for (const issued of real.issued) expect(JSON.stringify(result)).not.toContain(issued);
    expect((await listConnections(admin, crm)).items).toEqual([]);
  });
});
