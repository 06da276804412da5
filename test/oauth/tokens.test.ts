import { describe, expect, test, vi } from 'vitest';
import { listActivity } from '@/lib/oauth/connections/activity';
import { refreshConnection, revokeConnection } from '@/lib/oauth/connections/change-connection';
import { tendConnections } from '@/lib/oauth/connections/keep-alive';
import { getConnection, listConnections } from '@/lib/oauth/connections/list-connections';
import { tokenForSource } from '@/lib/oauth/get-token';
import { clientsNeedingAttention } from '@/lib/oauth/health';
import { rootClient } from '@/lib/platform/database/db';
import { actorWith, admin, refusal } from '@/test/support/instance';
import { demoAccount } from './real-server';
import { accessToken, authorize, browser, pass, putClient, share, token, useScene } from './scene';

const { real, standIn } = await useScene();
const crm = { client: 'crm' };
const putReal = (flow, more = {}) => putClient({ ...real.client, flow, ...more });
const putInteractive = (more = {}) =>
  putClient({ ...standIn.client, ...standIn.serverSide, ...more });
const legacy = { flow: 'user-password', ...demoAccount };
const grantTypes = () => standIn.requests.map(({ params }) => params.grant_type);
const endGrant = async (access) =>
  real.provider.RefreshToken.revokeByGrantId((await real.lookUp(access)).grantId);

describe('each flow, against a real server', () => {
  test('client credentials', async () => {
    await putReal('client-credentials');
    const reply = await token();
    expect(reply).toEqual({
      accessToken: real.issued.at(-1),
      tokenType: 'Bearer',
      expiresAt: new Date(Date.now() + 3_600_000).toISOString(),
      scope: 'read',
      extra: {},
    });
    expect(await real.lookUp(reply.accessToken)).toMatchObject({ clientId: 'app-1' });
  });

  test('user and password, which starts over when its refresh is refused', async () => {
    await putReal('user-password', demoAccount);
    const first = await accessToken();
    await endGrant(first);
    const second = await accessToken({ rejected: first });
    expect(await real.lookUp(second)).toMatchObject({ accountId: 'demo' });
    expect(real.grants).toEqual(['password', 'refresh_token', 'password']);
  });

  test('server-side, which needs a person again when its refresh is refused', async () => {
    await putReal('server-side');
    await endGrant(await authorize());
    pass(3600);
    const error = await refusal(token());
    expect(error).toMatchObject({ kind: 'conflict', code: 'authorization_required' });
    // Whoever asks for a remote file gets no link to authorize with.
    const forSource = await refusal(tokenForSource(crm));
    expect([forSource.code, forSource.extra]).toEqual(['source_token', undefined]);
    const inState = async (state) => (await listConnections(admin, { ...crm, state })).items.length;
    expect([await inState('connected'), await inState('authorization_required')]).toEqual([0, 1]);
    expect(await clientsNeedingAttention(admin)).toMatchObject([{ label: 'CRM' }]);
    expect(await clientsNeedingAttention(actorWith({ permissions: ['oauth.tokens'] }))).toEqual([]);

    expect(await real.lookUp(await authorize())).toMatchObject({ accountId: 'demo' });
    expect(real.grants).toEqual(['authorization_code', 'refresh_token', 'authorization_code']);
    expect(await clientsNeedingAttention(admin)).toEqual([]);
  });

  test('device, which keeps one code and polls no faster than the server allows', async () => {
    await putReal('device');
    const [first, second] = [await refusal(token()), await refusal(token())];
    await refusal(token());
    expect(second.extra.userCode).toBe(first.extra.userCode);
    expect(real.grants).toHaveLength(1);
    expect((await browser().walk(first.extra.authorizeUrl)).html).toContain('Approved');
    pass(5);
    expect(await real.lookUp(await accessToken())).toMatchObject({ accountId: 'demo' });
  });

  test('a device code that ran out is replaced', async () => {
    await putReal('device');
    const first = await refusal(token());
    pass(601);
    const { userCode } = (await refusal(token())).extra;
    expect(userCode).toMatch(/^\w{4}-\w{4}$/);
    expect(userCode).not.toBe(first.extra.userCode);
  });
});

describe('reuse', () => {
  test.each([
    [undefined, 10],
    [120, 120],
  ])('with a margin of %s, a token is kept until %i s are left', async (margin, left) => {
    await putClient({ ...standIn.client, reuseMarginSeconds: margin });
    const first = await accessToken();
    pass(3600 - left - 1);
    expect(await accessToken()).toBe(first);
    pass(1);
    expect(await accessToken()).not.toBe(first);
    expect(standIn.requests).toHaveLength(2);
  });

  test('a rejected token is renewed once, however many report it', async () => {
    await putReal('server-side');
    const rejected = await authorize();
    const tokens = await Promise.all(Array.from({ length: 20 }, () => accessToken({ rejected })));
    tokens.push(await accessToken({ rejected }), await accessToken());
    expect(new Set(tokens).size).toBe(1);
    expect(tokens[0]).not.toBe(rejected);
    expect(real.grants).toEqual(['authorization_code', 'refresh_token']);
  });

  test('each named connection has a token of its own', async () => {
    await putReal('server-side');
    const names = ['user/1', 'user_1 é'];
    const tokens = [];
    for (const connection of names) tokens.push(await authorize({ connection }));
    expect(new Set(tokens).size).toBe(2);
    expect((await refusal(token())).code).toBe('authorization_required');
    const first = await listConnections(admin, { ...crm, limit: 1 });
    const rest = await listConnections(admin, { ...crm, cursor: first.nextCursor });
    expect([...first.items, ...rest.items].map((c) => c.connection).sort()).toEqual(names);
  });
});

describe('an outage', () => {
  /** A server that hangs until the next deadline, which then comes without the wait. */
  function hang() {
    const deadline = new AbortController();
    vi.spyOn(AbortSignal, 'timeout').mockReturnValueOnce(deadline.signal);
    return () => new Promise(() => deadline.abort());
  }

  test.each([
    ['a 503', () => (context) => Object.assign(context, { status: 503 })],
    ['a time-out', hang],
  ])('by %s keeps the refresh token, which works later', async (_name, fault) => {
    await putReal('server-side');
    await authorize();
    pass(3600);
    real.before = fault();
    expect(await refusal(token())).toMatchObject({ kind: 'unavailable', retryAfterSeconds: 1 });
    expect(await getConnection(admin, crm)).toMatchObject({ state: 'failing', refreshable: true });

    real.before = undefined;
    // Any saved change ends the pause.
    await putReal('server-side', { label: 'Mended' });
    expect(await real.lookUp(await accessToken())).toMatchObject({ accountId: 'demo' });
    expect(real.grants).toEqual(['authorization_code', 'refresh_token']);
  });

  test('is asked about after 1, 2 and 4 seconds, or when the server says', async () => {
    await putClient(standIn.client);
    standIn.answer = () => ({ status: 503, body: 'Down' });
    const counts = [];
    for (let second = 0; second < 8; second++, pass(1)) {
      await refusal(token());
      counts.push(standIn.requests.length);
    }
    expect(counts).toEqual([1, 2, 2, 3, 3, 3, 3, 4]);
    pass(8);
    standIn.answer = () => ({ status: 429, headers: { 'retry-after': '90' }, body: 'Later' });
    expect((await refusal(token())).retryAfterSeconds).toBe(90);
    standIn.answer = undefined;
    pass(90);
    expect(await accessToken()).toBe(standIn.issued.at(-2));
  });

  test.each([
    ['a 503', () => () => ({ status: 503, body: 'Down' })],
    ['a time-out', hang],
  ])('of the refresh by %s makes a password client start over, once', async (_name, fault) => {
    await putClient({ ...standIn.client, ...legacy });
    await share({ access_token: 'a1', refresh_token: 'r1' });
    const fail = fault();
    standIn.answer = ({ params }) => (params.refresh_token ? fail() : undefined);
    const tokens = await Promise.all([1, 2, 3].map(() => accessToken({ rejected: 'a1' })));
    expect(tokens).toEqual(Array(3).fill(standIn.issued.at(-2)));
    expect(grantTypes()).toEqual(['refresh_token', 'password']);
  });

  test('keeps the refresh token and backs off, even if starting over is refused', async () => {
    await putClient({ ...standIn.client, ...legacy });
    await share({ access_token: 'a1', refresh_token: 'r1', expires_in: 1 });
    standIn.answer = ({ params }) =>
      params.refresh_token
        ? { status: 503, headers: { 'retry-after': '30' }, body: 'Down' }
        : { status: 400, body: { error: 'invalid_grant' } };
    expect(await refusal(token())).toMatchObject({ kind: 'unavailable', retryAfterSeconds: 30 });
    expect((await refusal(token())).message).toMatch(/503.*starting over.*invalid_grant/);
    standIn.answer = undefined;
    pass(30);
    await token();
    expect(grantTypes()).toEqual(['refresh_token', 'password', 'refresh_token']);
  });

  test('of the database does not lose a rotated refresh token', async () => {
    await putReal('server-side');
    const rejected = await authorize();
    real.before = () => {
      real.before = undefined;
      vi.spyOn(rootClient(), '$transaction').mockRejectedValueOnce(new Error('The disk is full.'));
    };
    await expect(token({ rejected })).rejects.toThrow('The disk is full.');
    const saved = await accessToken({ rejected });
    expect(await real.lookUp(await accessToken({ rejected: saved }))).toBeDefined();
    expect(real.grants).toEqual(['authorization_code', 'refresh_token', 'refresh_token']);
  });

  test("a mistyped secret does not cost a person's grant", async () => {
    await putReal('server-side');
    const rejected = await authorize();
    await putReal('server-side', { clientSecret: 'mistyped' });
    expect((await refusal(token({ rejected }))).message).toContain('invalid_client');
    await putReal('server-side');
    expect(await real.lookUp(await accessToken({ rejected }))).toBeDefined();
  });
});

describe('in the background', () => {
  test('an idle connection is refreshed after a day, and not before', async () => {
    await putReal('server-side');
    await authorize();
    pass(86_399);
    await tendConnections();
    expect(real.grants).toEqual(['authorization_code']);
    pass(1);
    await Promise.all([tendConnections(), tendConnections()]);
    expect(await real.lookUp(await accessToken())).toBeDefined();
    expect(real.grants).toEqual(['authorization_code', 'refresh_token']);
  });

  test.each([
    ['by consent', 1, {}],
    ['by password', 1, legacy],
    ['with keepAliveHours 0', 0, { keepAliveHours: 0 }],
  ])('a short-lived grant %s gets %i refresh', async (_name, count, fields) => {
    await putInteractive(fields);
    await share({ access_token: 'a1', refresh_token: 'r1', refresh_expires_in: 1800 });
    pass(900);
    await tendConnections();
    expect(standIn.requests).toHaveLength(count);
  });

  test('a token that ends without a refresh token is marked as needing a person', async () => {
    await putInteractive();
    await share({ access_token: 'a1', expires_in: 60 });
    pass(60);
    await tendConnections();
    expect((await getConnection(admin, crm)).state).toBe('authorization_required');
  });
});

describe('an administrator', () => {
  test('refreshes and revokes a connection, and sees both in its activity', async () => {
    await putReal('server-side');
    const first = await authorize();
    await refreshConnection(admin, crm);
    const second = await accessToken();
    expect(second).not.toBe(first);
    expect((await revokeConnection(admin, crm)).detail).toBe('Revoked at the server.');
    expect(await real.lookUp(second)).toBeUndefined();
    expect((await refusal(token())).code).toBe('authorization_required');
    expect((await refusal(revokeConnection(admin, crm))).kind).toBe('not_found');
    const kinds = (await listActivity(admin, crm)).map(({ kind }) => kind);
    expect(kinds).toEqual(['revoked', 'refreshed', 'connected']);
  });

  test('can forget a connection while its server is down', async () => {
    await putInteractive({ revocationEndpoint: `${standIn.url}/revoke` });
    await share({ access_token: 'a1' });
    standIn.answer = () => ({ status: 503, body: 'Down' });
    expect((await revokeConnection(admin, crm)).detail).toContain('not revoked at the server');
    expect((await listConnections(admin, crm)).items).toEqual([]);
  });
});
