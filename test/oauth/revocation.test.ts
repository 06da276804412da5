import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { deleteConfig } from '@/lib/config/delete-config';
import { clientKind } from '@/lib/oauth/clients/kinds';
import { saveOverride } from '@/lib/oauth/clients/save-client';
import { connect } from '@/lib/oauth/connect';
import { listActivity } from '@/lib/oauth/connections/activity';
import { forgetConnection, revokeConnection } from '@/lib/oauth/connections/change-connection';
import { tendConnections } from '@/lib/oauth/connections/keep-alive';
import { listConnections } from '@/lib/oauth/connections/list-connections';
import { clientsNeedingAttention } from '@/lib/oauth/health';
import { rotateSecrets } from '@/lib/oauth/rotate-secrets';
import { dropExpired } from '@/lib/oauth/start';
import { db } from '@/lib/platform/database/db';
import { siteKind } from '@/lib/realms/kinds/site';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal } from '@/test/support/instance';
import { authorize, browser, pass, putClient, share, token, useScene } from './scene';

const { real, standIn } = await useScene();
const crm = { client: 'crm' };
const client = {
  ...standIn.client,
  ...standIn.serverSide,
  revocationEndpoint: `${standIn.url}/revoke`,
};
const down = () => ({ status: 503, body: 'Down' });
const waiting = async () => (await listConnections(admin, { ...crm, state: 'revoking' })).items;
const revoked = () =>
  standIn.requests
    .filter(({ params }) => params.token_type_hint === 'refresh_token')
    .map(({ headers, params }) => `${atob(headers.authorization.slice(6))} ${params.token}`)
    .sort();
const byShared = (refreshToken) => `app-1:${client.clientSecret} ${refreshToken}`;

beforeAll(() => putSite('shop'));
beforeEach(async () => {
  await db().oauthConnection.deleteMany();
  await putClient(client);
  await share({ access_token: 'a1', refresh_token: 'r1' });
});

describe('a revocation that fails', () => {
  test.each([
    ['an outage', down],
    ['a refusal with status 200', () => ({ body: { error: 'invalid_request' } })],
  ])('by %s is reported, and retried until it works', async (_name, answer) => {
    standIn.answer = answer;
    expect(await revokeConnection(admin, crm)).toMatchObject({ isFinished: false });
    expect((await refusal(token())).code).toBe('authorization_required');
    expect(await waiting()).toMatchObject([
      { nextTryAt: new Date(Date.now() + 1000).toISOString() },
    ]);
    standIn.reset();
    pass(1);
    await tendConnections();
    expect([revoked(), await waiting()]).toEqual([[byShared('r1')], []]);
    expect((await listActivity(admin, crm))[0].detail).toBe('Revoked at the server.');
  });

  test('is retried at once with a corrected secret', async () => {
    standIn.answer = () => ({ status: 401, body: { error: 'invalid_client' } });
    await revokeConnection(admin, crm);
    standIn.reset();
    await putClient({ ...client, clientSecret: 'the-new-secret' });
    await tendConnections();
    expect(revoked()).toEqual(['app-1:the-new-secret r1']);
  });

  test.each([
    ['the name is connected again', () => share({ access_token: 'a2' })],
    ['someone forgets it', () => forgetConnection(admin, { ...crm, state: 'revoking' })],
    ['30 days have passed', () => (pass(30 * 86_400 + 1), dropExpired())],
  ])('is given up when %s, which the activity says', async (_name, event) => {
    standIn.answer = down;
    await revokeConnection(admin, crm);
    standIn.reset();
    await event();
    pass(3600);
    await tendConnections();
    expect(standIn.requests).toEqual([]);
    expect((await listActivity(admin, crm))[0].detail).toContain('may still be live');
  });

  test("cannot be forgotten from another site's access", async () => {
    standIn.answer = down;
    await revokeConnection(admin, crm);
    const manager = actorWith({ sites: ['shop'] });
    expect((await refusal(forgetConnection(manager, { ...crm, state: 'revoking' }))).kind).toBe(
      'not_found',
    );
    expect(await clientsNeedingAttention(manager)).toEqual([]);
    expect(await waiting()).toHaveLength(1);
  });
});

test('a token that the server no longer knows counts as revoked', async () => {
  standIn.answer = () => ({ status: 400, body: { error: 'invalid_token' } });
  expect(await revokeConnection(admin, crm)).toMatchObject({ isFinished: true });
});

describe('deleting with revoke', () => {
  test("ends a client's grants after the commit, each with its site's credentials", async () => {
    const data = { clientId: 'shop-app', clientSecret: 'shop-secret' };
    await saveOverride(admin, { name: 'crm/shop', data });
    await share({ access_token: 'a2', refresh_token: 'r2' }, { site: 'shop' });
    await deleteConfig(clientKind, admin, { name: 'crm', revoke: true });
    expect(standIn.requests).toEqual([]);
    standIn.answer = down;
    await tendConnections();
    expect(await clientsNeedingAttention(admin)).toMatchObject([{ label: 'crm (deleted)' }]);

    await rotateSecrets(admin, undefined);
    await putClient({ ...client, clientId: 'namesake', clientSecret: 'its-secret' });
    standIn.reset();
    pass(1);
    await tendConnections();
    expect(revoked()).toEqual([byShared('r1'), 'shop-app:shop-secret r2']);
    expect(await waiting()).toEqual([]);
  });

  test("ends a site's grants and no others", async () => {
    await putSite('blog');
    await share({ access_token: 'a2', refresh_token: 'r2' }, { site: 'blog' });
    await deleteConfig(siteKind, admin, { name: 'blog', revoke: true });
    await tendConnections();
    expect(revoked()).toEqual([byShared('r2')]);
  });

  test('during a refresh revokes the token that the refresh brings', async () => {
    standIn.answer = async ({ path }) => {
      if (path !== '/token') return { body: '' };
      await deleteConfig(clientKind, admin, { name: 'crm', revoke: true });
      await tendConnections();
    };
    await refusal(token({ rejected: 'a1' }));
    await tendConnections();
    expect(revoked()).toEqual([byShared(standIn.issued.at(-1))]);
  });
});

test('reconnecting revokes nothing, and says that the old grant may be live', async () => {
  await putClient({ ...real.client, flow: 'server-side' });
  const first = await authorize();
  const { url } = await connect(admin, { ...crm, returnTo: '/admin' });
  await browser().walk(url, { until: (next) => next.endsWith('/admin') });
  await tendConnections();
  expect(await real.lookUp(first)).toBeDefined();
  expect((await listActivity(admin, crm))[0].detail).toContain('may still be live');
});
