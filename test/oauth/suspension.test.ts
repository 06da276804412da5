import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { revokeConnection } from '@/lib/oauth/connections/change-connection';
import { tendConnections } from '@/lib/oauth/connections/keep-alive';
import { listConnections } from '@/lib/oauth/connections/list-connections';
import { getHealth } from '@/lib/oauth/health';
import { dropExpired } from '@/lib/oauth/start';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal } from '@/test/support/instance';
import { accessToken, authorize, pass, putClient, share, token, useScene } from './scene';
import { startStandIn } from './stand-in';

const { real, standIn } = await useScene();
const other = await startStandIn();
const crm = { client: 'crm' };
const { clientSecret, ...client } = { ...standIn.client, ...standIn.serverSide };
const grant = { access_token: 'a1', refresh_token: 'r1' };
const states = async () => (await listConnections(admin, crm)).items.map(({ state }) => state);
const credentials = ({ headers }) => atob(headers.authorization.slice(6));
const override = (data, actor = admin) => saveOverride(actor, { name: 'crm/shop', data });
const imported = (data) =>
  saveClient(admin, { name: 'crm', data: { label: 'CRM', ...data } }, { importing: true });

async function connected(fields = {}) {
  await putClient({ ...client, clientSecret, ...fields });
  await share(grant);
}

beforeAll(() => putSite('shop'));
beforeEach(() => other.reset());
afterAll(other.close);

describe('connections and secrets are kept', () => {
  test.each([
    ['another token path', { tokenEndpoint: `${standIn.url}/v2/token` }, '/v2/token'],
    ['another authorization path', { authorizationEndpoint: `${standIn.url}/v2` }, '/token'],
    ['a refresh endpoint', { refreshEndpoint: `${standIn.url}/refresh` }, '/refresh'],
    ['a region', { regionField: 'server', regionOrigins: [other.url] }, '/token'],
  ])('for %s', async (_name, fields, path) => {
    await connected();
    await putClient({ ...client, ...fields });
    expect(await accessToken()).toBe('a1');
    await token({ rejected: 'a1' });
    expect(standIn.requests).toMatchObject([{ path, params: { refresh_token: 'r1' } }]);
    expect(credentials(standIn.requests[0])).toBe(`app-1:${clientSecret}`);
  });

  test('with their region, whatever becomes of the field that named it', async () => {
    const regions = { regionOrigins: [other.url], keepReplyFields: ['server'] };
    await putClient({ ...client, clientSecret, ...regions, regionField: 'server' });
    await share({ ...grant, server: other.url });
    await putClient(client);
    expect((await refusal(token({ rejected: 'a1' }))).code).toBe('client_incomplete');
    await putClient({ ...client, ...regions });
    await token({ rejected: 'a1' });
    expect([standIn.requests.length, other.requests.length]).toEqual([0, 1]);
  });
});

describe('another identity', () => {
  test.each([
    ['client ID', { clientId: 'app-2' }],
    ['token origin', { tokenEndpoint: `${other.url}/token` }],
    ['refresh origin', { refreshEndpoint: `${other.url}/token` }],
    ['revocation origin', { revocationEndpoint: `${other.url}/revoke` }],
  ])('by an imported %s suspends a connection, which comes back', async (_name, fields) => {
    await connected();
    await imported({ ...client, ...fields });
    pass(29 * 86_400);
    await dropExpired();
    await tendConnections();
    expect((await refusal(token())).code).toBe('authorization_required');
    const suspendedUntil = new Date(Date.now() + 86_400_000).toISOString();
    const { items } = await listConnections(admin, { ...crm, state: 'suspended' });
    expect(items).toMatchObject([{ state: 'suspended', suspendedUntil }]);
    expect([standIn.requests, other.requests]).toEqual([[], []]);

    await imported(client);
    pass(2 * 86_400);
    await dropExpired();
    expect(await states()).toEqual(['connected']);
    await token({ rejected: 'a1' });
    expect(standIn.requests[0].params.refresh_token).toBe('r1');
  });

  test('ends a connection after 30 days', async () => {
    await connected();
    await putClient({ ...client, clientId: 'app-2' });
    expect(await getHealth(admin, crm)).toMatchObject({ status: 'suspended', suspended: 1 });
    pass(30 * 86_400 + 1);
    await dropExpired();
    await putClient(client);
    expect(await states()).toEqual([]);
  });

  test('can have a connection of the same name, and each keeps its own', async () => {
    await connected();
    await putClient({ ...client, clientId: 'app-2' });
    await share({ access_token: 'a2', refresh_token: 'r2' });
    expect((await states()).sort()).toEqual(['connected', 'suspended']);
    for (const [clientId, expected] of [
      ['app-1', 'a1'],
      ['app-2', 'a2'],
    ]) {
      await putClient({ ...client, clientId });
      expect(await accessToken()).toBe(expected);
    }
  });

  test('that arrives during a refresh does not lose the rotated token', async () => {
    const settings = { ...real.client, flow: 'server-side' };
    await putClient(settings);
    const rejected = await authorize();
    real.before = async () => void (await putClient({ ...settings, clientId: 'mistyped' }));
    await refusal(token({ rejected }));
    real.before = undefined;
    await putClient(settings);
    expect(await real.lookUp(await accessToken({ rejected: await accessToken() }))).toBeDefined();
  });

  test('does not bring back a connection that was revoked meanwhile', async () => {
    await connected();
    await putClient({ ...client, clientId: 'app-2' });
    await revokeConnection(admin, crm);
    await putClient(client);
    expect(await states()).toEqual([]);
  });
});

describe("a site's own client ID", () => {
  const own = { clientId: 'shop-app', clientSecret: 'shop-secret-9Wd' };

  test('that is mistyped and corrected brings its connections back', async () => {
    await connected();
    await override(own);
    await share(grant, { site: 'shop' });
    await override({ ...own, clientId: 'shop-ap' });
    expect((await refusal(token({ site: 'shop' }))).code).toBe('authorization_required');
    await override(own);
    expect(await accessToken({ site: 'shop' })).toBe('a1');
  });

  test('takes its secret with it when it is blanked or changed', async () => {
    await putClient(standIn.client);
    await override(own);
    expect((await refusal(override({ clientId: 'other-app' }))).errors[0].path).toBe(
      'clientSecret',
    );
    await override({});
    await token({ site: 'shop' });
    expect(standIn.requests.map(credentials)).toEqual([`app-1:${clientSecret}`]);
  });

  test("is needed to take a site's secret to another tenant without a person", async () => {
    const tenants = { tokenEndpoint: `${standIn.url}/{tenant}`, placeholders: { tenant: 'all' } };
    await putClient({ ...standIn.client, ...tenants });
    await override({ placeholders: { tenant: 'shop' }, clientSecret });
    const moved = override({ placeholders: { tenant: 'blog' } }, actorWith({ sites: ['shop'] }));
    expect((await refusal(moved)).errors[0].path).toBe('clientSecret');
    await putClient({ ...standIn.client, ...tenants, tokenEndpoint: `${standIn.url}/v2/{tenant}` });
    await token({ site: 'shop' });
    expect(standIn.requests).toMatchObject([{ path: '/v2/shop' }]);
  });
});

describe('another issuer', () => {
  function publish(server) {
    server.answer = ({ path }) => {
      const [realm, document] = path.split('/.well-known');
      const issuer = server.url + realm;
      const endpoints = {
        token_endpoint: `${issuer}/token`,
        authorization_endpoint: `${issuer}/in`,
      };
      return document ? { body: { issuer, ...endpoints } } : undefined;
    };
  }

  async function moveTo(issuer) {
    for (const server of [standIn, other]) publish(server);
    const first = {
      flow: 'server-side',
      clientId: 'app-1',
      clientSecret,
      issuer: `${standIn.url}/a`,
    };
    const { data } = (await putClient(first)).entry;
    await share(grant);
    return (await putClient({ ...data, clientSecret, issuer })).entry.data;
  }

  test('is discovered anew, and the tokens of the old server are suspended', async () => {
    expect((await moveTo(other.url)).tokenEndpoint).toBe(`${other.url}/token`);
    expect(await states()).toEqual(['suspended']);
  });

  test('on the same origin is asked at once whether it knows the grant', async () => {
    await moveTo(`${standIn.url}/b`);
    await tendConnections();
    expect(standIn.requests.at(-1)).toMatchObject({
      path: '/b/token',
      params: { refresh_token: 'r1' },
    });
  });
});
