import { describe, expect, test } from 'vitest';
import { saveOverride } from '@/lib/oauth/clients/save-client';
import { connect, lastTest } from '@/lib/oauth/connect';
import { refreshConnection } from '@/lib/oauth/connections/change-connection';
import { tendConnections } from '@/lib/oauth/connections/keep-alive';
import { getConnection } from '@/lib/oauth/connections/list-connections';
import { getHealth } from '@/lib/oauth/health';
import { putSite } from '@/test/realms/scene';
import { admin, refusal } from '@/test/support/instance';
import { accessToken, authorize, pass, putClient, share, token, useScene } from './scene';

const { real, standIn } = await useScene();
const crm = { client: 'crm' };
const interactive = { ...standIn.client, ...standIn.serverSide };
const view = () => getConnection(admin, crm);
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();

/** A connection whose access token has ended, and whose next refresh gets `reply`. */
async function refusedWith(reply, client = interactive) {
  await putClient(client);
  await share({ access_token: 'a1', refresh_token: 'r1', expires_in: 60 });
  pass(60);
  standIn.answer = () => reply;
}

const throttled = { error: 'Access Denied', error_description: 'You have made too many requests.' };

describe('a refused refresh', () => {
  test.each([
    ['a wrong secret at Keycloak', 401, { error: 'unauthorized_client' }, 'token_refused'],
    ['a wrong secret at Slack', 200, { ok: false, error: 'bad_client_secret' }, 'token_refused'],
    ['a wrong secret at Twitch', 403, { message: 'invalid client secret' }, 'token_refused'],
    ['a wrong secret at HubSpot', 400, { status: 'BAD_CLIENT_SECRET' }, 'token_refused'],
    ['throttling at Zoho', 400, throttled, 'server_unavailable'],
    ['throttling with status 200', 200, { error: 'rate_limited' }, 'server_unavailable'],
    ['an unknown reason', 400, { error: 'not_today' }, 'authorization_required'],
  ])('for %s keeps the token, and heals by itself', async (_name, status, body, code) => {
    await refusedWith({ status, body });
    const error = await refusal(token());
    expect(error.code).toBe(code);
    expect('authorizeUrl' in error.extra).toBe(code === 'authorization_required');
    expect(await view()).toMatchObject({ state: 'failing', refreshable: true });

    standIn.answer = undefined;
    await refusal(token());
    pass(1);
    await tendConnections();
    expect(standIn.requests.map(({ params }) => params.refresh_token)).toEqual(['r1', 'r1']);
    expect(await view()).toMatchObject({ state: 'connected', failure: null, nextTryAt: null });
  });

  test('in the keep-alive costs no connection', async () => {
    await refusedWith({ status: 401, body: { error: 'unauthorized_client' } });
    pass(86_400);
    await tendConnections();
    expect(await view()).toMatchObject({ state: 'failing', refreshable: true });
  });

  test.each([
    [400, { error: 'invalid_grant' }],
    [200, { error: 'bad_refresh_token' }],
    [400, { status: 400, message: 'Invalid refresh token' }],
    [403, { error: 'unauthorized_client', error_description: 'refresh_token is invalid' }],
  ])('by %i %j stops the asking, and still keeps the token', async (status, body) => {
    await refusedWith({ status, body });
    for (let day = 0; day < 3; day++, pass(86_400)) {
      expect((await refusal(token())).code).toBe('authorization_required');
      await putClient({ ...interactive, label: `Day ${day}` });
      await tendConnections();
    }
    expect(standIn.requests).toHaveLength(1);
    expect(await view()).toMatchObject({ state: 'authorization_required', nextTryAt: null });
    standIn.answer = undefined;
    expect((await refreshConnection(admin, crm)).state).toBe('connected');
    expect(standIn.requests[1].params.refresh_token).toBe('r1');
  });

  test('after the secret was rotated at the server names the secret, and no link', async () => {
    await putClient({ ...real.client, flow: 'server-side' });
    const rejected = await authorize();
    await putClient({ ...real.client, flow: 'server-side', clientSecret: 'the former one' });
    const { kind, code, message, extra } = await refusal(token({ rejected }));
    expect([kind, code, extra.authorizeUrl]).toEqual(['upstream', 'token_refused', undefined]);
    expect(message).toContain('client ID or secret');
  });

  test('with a bare 403 names the credentials and basic-raw', async () => {
    await refusedWith({ status: 403, body: '' });
    const { code, message } = await refusal(token());
    expect(code).toBe('token_refused');
    expect(message).toMatch(/client ID or secret.*basic-raw/);
  });
});

describe('a failing connection', () => {
  test('says when it was tried and when it will be, with growing pauses', async () => {
    await refusedWith({ status: 503, body: 'Down' });
    await refusal(token());
    for (const [index, pause] of [1, 12, 44].entries()) {
      expect(await view()).toMatchObject({
        lastTriedAt: inSeconds(0),
        nextTryAt: inSeconds(pause),
      });
      pass(pause - 1);
      await tendConnections();
      expect(standIn.requests).toHaveLength(index + 1);
      pass(1);
      await tendConnections();
    }
  });

  test.each([
    ['client credentials', standIn.client],
    ['no keep-alive', { ...interactive, keepAliveHours: 0 }],
  ])('with %s is tried again after an outage', async (_name, client) => {
    await refusedWith({ status: 503, body: 'Down' }, client);
    await refusal(token());
    standIn.answer = undefined;
    pass(1);
    await tendConnections();
    expect((await getHealth(admin, crm)).status).toBe('healthy');
  });

  test.each([
    ['a corrected secret', 'invalid_client', { clientSecret: 'the-new-secret' }],
    [
      'a corrected secret, after invalid_grant',
      'invalid_grant',
      { clientSecret: 'the-new-secret' },
    ],
    ['nothing changed', 'invalid_client', {}],
  ])('is tried at once on a save with %s', async (_name, error, fields) => {
    await refusedWith({ status: 400, body: { error } });
    await refusal(token());
    standIn.answer = undefined;
    await putClient({ ...interactive, ...fields });
    await tendConnections();
    expect((await view()).state).toBe('connected');
  });

  test('with a wrong password is not retried until the account locks', async () => {
    await putClient({ ...standIn.client, flow: 'user-password', username: 'a', password: 'b' });
    standIn.answer = () => ({ status: 400, body: { error: 'invalid_grant' } });
    await refusal(token());
    pass(86_400);
    await tendConnections();
    expect(standIn.requests).toHaveLength(1);
  });
});

describe('the device flow', () => {
  const device = {
    ...standIn.client,
    flow: 'device',
    deviceAuthorizationEndpoint: `${standIn.url}/device`,
  };
  const code = { device_code: 'd1', user_code: 'ABCD', verification_uri: standIn.url, interval: 1 };
  const pending = { status: 400, body: { status: 400, message: 'authorization_pending' } };
  const polledWith = (reply) =>
    (standIn.answer = ({ path }) => (path === '/device' ? { body: code } : reply));

  test('polls on when Twitch puts authorization_pending in its message', async () => {
    await putClient(device);
    polledWith(pending);
    for (let poll = 0; poll < 3; poll++, pass(1)) await refusal(token());
    polledWith(undefined);
    expect(await accessToken()).toBe(standIn.issued.at(-2));
    expect(standIn.requests.filter(({ path }) => path === '/device')).toHaveLength(1);
  });

  test('with a wrong secret is failing, needs no person, and heals', async () => {
    await putClient({ ...real.client, flow: 'device', clientSecret: 'mistyped' });
    expect((await refusal(token())).code).toBe('token_refused');
    expect((await getHealth(admin, crm)).status).toBe('failing');
    await putClient({ ...real.client, flow: 'device' });
    await tendConnections();
    expect(await view()).toMatchObject({ state: 'pending', failure: null });
  });

  test('stays failing where only the token endpoint checks the secret', async () => {
    await putClient(device);
    polledWith({ status: 401, body: { error: 'invalid_client' } });
    await refusal(token());
    for (let ask = 0; ask < 3; ask++, pass(60)) {
      expect((await refusal(token())).code).toBe('token_refused');
    }
    expect((await view()).state).toBe('failing');
  });

  test('offers a code after an unknown refusal, and still heals without a person', async () => {
    await refusedWith(undefined, device);
    standIn.answer = ({ path, params }) => {
      if (path === '/device') return { body: code };
      return params.refresh_token ? { status: 400, body: { error: 'not_today' } } : pending;
    };
    expect((await refusal(token())).extra.userCode).toBe('ABCD');
    standIn.answer = ({ params }) => (params.refresh_token ? undefined : pending);
    pass(1);
    for (let tick = 0; tick < 2; tick++) await tendConnections();
    expect((await view()).state).toBe('connected');
  });
});

test("a passed test is out of date once the site's secret changes", async () => {
  await putSite('shop');
  await putClient(standIn.client);
  const putSecret = (clientSecret) =>
    saveOverride(admin, { name: 'crm/shop', data: { clientSecret } });
  const shop = { ...crm, site: 'shop' };
  await putSecret('the-first-secret');
  await connect(admin, { ...shop, test: true, returnTo: '/' });
  expect(await lastTest(admin, shop)).toMatchObject({ kind: 'tested', isOutdated: false });
  pass(1);
  await putSecret('the-second-secret');
  expect((await lastTest(admin, shop)).isOutdated).toBe(true);
});
