import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { createOAuth2Client } from '@/lib/oauth/protocol';
import { registerTokenRequest } from '@/lib/oauth/protocol/token-requests';
import { startStandIn } from './stand-in';

const [server, other] = [await startStandIn(), await startStandIn()];
afterAll(() => Promise.all([server.close(), other.close()]));
beforeEach(() => [server, other].forEach((standIn) => standIn.reset()));

const clientWith = (fields = {}, options = {}) =>
  createOAuth2Client({ ...server.client, ...fields }, options);
const interactive = (fields) =>
  clientWith({
    ...server.serverSide,
    redirectUri: 'http://127.0.0.1/callback',
    ...fields,
  });
const authorizeParams = async (fields) =>
  Object.fromEntries(new URL((await interactive(fields).startAuthorization()).url).searchParams);

async function connect(client, callback = {}) {
  const authorization = await client.startAuthorization();
  const query = new URLSearchParams({ code: 'c1', state: authorization.state, ...callback });
  return client.finishAuthorization(authorization, `?${query}`);
}

function tokenFrom(reply, fields) {
  server.answer = () => reply;
  return clientWith(fields).getToken();
}

async function getAndRefresh(fields) {
  const client = clientWith(fields);
  return client.getToken({ rejected: await client.getAccessToken() });
}

describe('odd replies', () => {
  test.each([
    ['no token_type', {}, { tokenType: 'Bearer' }],
    ['the token type bot', { token_type: 'bot' }, { tokenType: 'bot' }],
    ['expires_in as a string', { expires_in: '3600' }, { expiresIn: 3600 }],
    ['expires_in as null', { expires_in: null }, { expiresAt: null }],
    ['no expires_in', {}, { expiresAt: null }],
    ['scope as an array', { scope: ['a', 'b'] }, { scope: 'a b' }],
    ['a null refresh_token', { refresh_token: null }, { refreshToken: undefined }],
    ['an empty refresh_token', { refresh_token: '' }, { refreshToken: undefined }],
    ['an id_token nobody asked for', { id_token: 'not.a.jwt' }, { extra: {} }],
    ['a null error', { error: null }, {}],
  ])('%s is accepted', async (_name, fields, expected) => {
    const token = await tokenFrom({ body: { access_token: 'a1', ...fields } });
    expect(token).toMatchObject({ accessToken: 'a1', ...expected });
  });

  test('a form-encoded reply is accepted', async () => {
    const token = await tokenFrom({ body: 'access_token=a%2B1&scope=a+b&expires_in=60\n' });
    expect(token).toMatchObject({ accessToken: 'a+1', scope: 'a b', expiresIn: 60 });
  });

  test('status 201 and a byte-order mark are accepted', async () => {
    const token = await tokenFrom({ status: 201, body: '\uFEFF{"access_token":"a1"}' });
    expect(token.accessToken).toBe('a1');
  });

  test.each([undefined, null, ''])('a refresh token of %j keeps the old one', async (sent) => {
    const client = clientWith();
    const first = await client.getToken();
    server.answer = () => ({ body: { access_token: 'a2', refresh_token: sent } });
    const second = await client.getToken({ rejected: first.accessToken });
    expect(second).toMatchObject({ accessToken: 'a2', refreshToken: first.refreshToken });
  });

  test.each([
    ['a 200 with an error', 200, { error: 'bad_code', access_token: 'a1' }, 'refused'],
    ['a form-encoded error', 200, 'error=bad_code&error_description=No', 'refused'],
    ['a 200 with ok: false', 200, { ok: false }, 'refused'],
    ['a 400 without an error field', 400, { message: 'Invalid refresh token' }, 'refused'],
    ['a 200 without a token', 200, { hello: 'world' }, 'unreadable'],
    ["a firewall's page", 403, '<h1>Blocked</h1>', 'unreadable'],
    ['a 429', 429, { error: 'slow' }, 'outage'],
    ['temporarily_unavailable', 400, { error: 'temporarily_unavailable' }, 'outage'],
  ])('%s is a failure', async (_name, status, body, kind) => {
    await expect(tokenFrom({ status, body })).rejects.toMatchObject({ kind });
  });

  test('an HTML error page gives its status and a short excerpt without the secret', async () => {
    const body = `<html><style>p{}</style><h1>Bad gateway</h1><p>for ${server.client.clientSecret}</p>${'word '.repeat(200_000)}`;
    const failure = await tokenFrom({ status: 502, body }).catch((error) => error);
    expect(failure.message).toMatch(/^The server answered 502 \(Bad gateway for \[hidden\] word/);
    expect(failure.message.length).toBeLessThan(240);
  });

  test('an excerpt reads HTML entities, and finds the secret behind them', async () => {
    const reply = { status: 502, body: '<p>Q&amp;A&nbsp;for a&#x2F;b&lt;c, or a/b<c</p>' };
    await expect(tokenFrom(reply, { clientSecret: 'a/b<c' })).rejects.toThrow(
      '(Q&A for [hidden], or [hidden])',
    );
  });

  test('a redirect is not followed', async () => {
    const reply = { status: 307, headers: { location: `${other.url}/token` }, body: '' };
    await expect(tokenFrom(reply)).rejects.toMatchObject({ kind: 'unreadable', status: 307 });
    expect(other.requests).toEqual([]);
  });
});

describe('quirk fields', () => {
  test.each([
    ['basic', 'my-app.1:a+b%2B%2F%C3%A9'],
    ['basic-raw', 'my-app.1:a b+/é'],
  ])('%s authentication sends %s', async (clientAuth, pair) => {
    await clientWith({ clientAuth, clientId: 'my-app.1', clientSecret: 'a b+/é' }).getToken();
    const [{ headers, params }] = server.requests;
    expect(headers.authorization).toBe(`Basic ${Buffer.from(pair).toString('base64')}`);
    expect(params).toEqual({ grant_type: 'client_credentials' });
  });

  test('placeholders fill the endpoints', async () => {
    const placeholders = { host: new URL(server.url).host, tenant: 'acme' };
    await clientWith({ tokenEndpoint: 'http://{host}/{tenant}/token', placeholders }).getToken();
    expect(server.requests[0].path).toBe('/acme/token');
  });

  test('a placeholder without a value is never sent as it stands', async () => {
    const client = clientWith({ tokenParams: { account: '{account}', id: '{clientId}' } });
    await expect(client.getToken()).rejects.toThrow('{account} needs a value');
    expect(server.requests).toEqual([]);
  });

  test('PKCE is on unless it is turned off', async () => {
    expect(await authorizeParams()).toMatchObject({ code_challenge_method: 'S256' });
    expect(await authorizeParams({ pkce: false })).not.toHaveProperty('code_challenge');
    await connect(interactive({ pkce: false }));
    expect(server.requests[0].params).not.toHaveProperty('code_verifier');
  });

  test('authorize parameters can be added, renamed and left out', async () => {
    const params = await authorizeParams({
      scopes: ['a'],
      authorizeParams: { access_type: 'offline', response_type: '' },
      renameAuthorizeParams: { scope: 'user_scope' },
    });
    expect(params).toMatchObject({ access_type: 'offline', user_scope: 'a' });
    expect(params).not.toHaveProperty('scope');
    expect(params).not.toHaveProperty('response_type');
  });

  test('extra token parameters and headers are sent, on refresh too', async () => {
    await getAndRefresh({ tokenParams: { expiring: 1 }, headers: { 'X-Key': '{clientSecret}' } });
    const sent = server.requests.map((r) => [
      r.params.grant_type,
      r.params.expiring,
      r.headers['x-key'],
    ]);
    expect(sent).toEqual([
      ['client_credentials', '1', server.client.clientSecret],
      ['refresh_token', '1', server.client.clientSecret],
    ]);
  });

  test('the body can be JSON', async () => {
    await clientWith({ bodyFormat: 'json', clientAuth: 'body' }).getToken();
    expect(server.requests[0].headers['content-type']).toBe('application/json');
    expect(JSON.parse(server.requests[0].body)).toMatchObject({ client_id: 'app-1' });
  });

  test('the scope separator applies both ways', async () => {
    const reply = { body: { access_token: 'a1', scope: 'a,c' } };
    const token = await tokenFrom(reply, { scopes: ['a', 'b'], scopeSeparator: ',' });
    expect([server.requests[0].params.scope, token.scope]).toEqual(['a,b', 'a c']);
  });

  test('a refresh goes to the separate refresh URL', async () => {
    await getAndRefresh({ refreshEndpoint: `${server.url}/refresh` });
    expect(server.requests.map(({ path }) => path)).toEqual(['/token', '/refresh']);
  });

  test.each(['authed_user', 'authed_user.access_token'])(
    'the token is found at %s',
    async (tokenPath) => {
      const body = { access_token: 'bot', authed_user: { access_token: 'user', expires_in: 60 } };
      expect(await tokenFrom({ body }, { tokenPath })).toMatchObject({
        accessToken: 'user',
        expiresIn: 60,
      });
    },
  );

  test('the assumed lifetime applies only when the reply has none', async () => {
    const fields = { assumedLifetimeSeconds: 900 };
    expect((await clientWith(fields).getToken()).expiresIn).toBe(3600);
    expect((await tokenFrom({ body: { access_token: 'a1' } }, fields)).expiresIn).toBe(900);
  });

  test('reply and callback fields are kept across a refresh, without tokens inside them', async () => {
    const user = { id: 'u1', refresh_token: 'r1' };
    server.answer = () => ({ body: { ...server.token(), instance_url: 'eu1', user, noise: 1 } });
    const client = interactive({
      keepReplyFields: ['instance_url', 'user'],
      keepCallbackFields: ['realmId'],
    });
    const first = await connect(client, { realmId: '42', noise: '1' });
    server.answer = undefined;
    const { extra } = await client.getToken({ rejected: first.accessToken });
    expect(extra).toEqual({ instance_url: 'eu1', user: { id: 'u1' }, realmId: '42' });
  });

  test('the callback may name a region on the list, and no other', async () => {
    const listing = (origin) => interactive({ regionField: 'region', regionOrigins: [origin] });
    await expect(connect(listing(server.url), { region: other.url })).rejects.toThrow(
      'regionOrigins',
    );
    expect(other.requests).toEqual([]);
    const client = listing(other.url);
    await client.getToken({ rejected: (await connect(client, { region: other.url })).accessToken });
    expect([server.requests.length, other.requests.length]).toEqual([0, 2]);
  });

  test('discovery falls back to RFC 8414, and refuses the document of another issuer', async () => {
    const client = () => clientWith({ issuer: server.url, tokenEndpoint: undefined });
    const publish =
      (issuer) =>
      ({ path }) =>
        path.endsWith('oauth-authorization-server')
          ? { body: { issuer, token_endpoint: `${other.url}/token` } }
          : { status: 404, body: 'Not found' };
    server.answer = publish(other.url);
    await expect(client().getToken()).rejects.toThrow('is for the issuer');
    server.answer = publish(server.url);
    expect((await client().getToken()).accessToken).toBe(other.issued.at(-2));
  });
});

describe('a replaced token request', () => {
  test('is found by name and gets the grant and the client', async () => {
    const request = async ({ params, client }) => ({
      access_token: `${client.clientId}/${params.grant_type}`,
    });
    registerTokenRequest({ name: 'echo', label: 'Echo', request });
    expect(await clientWith({ tokenRequest: 'echo' }).getAccessToken()).toBe(
      'app-1/client_credentials',
    );
  });

  test('cannot outlast the time-out or leak the secret in an error', async () => {
    const hanging = clientWith({ timeoutSeconds: 0.1 }, { request: () => new Promise(() => {}) });
    await expect(hanging.getToken()).rejects.toThrow('did not answer in time');
    const request = ({ client }) => Promise.reject(new Error(`No ${client.clientSecret}`));
    await expect(clientWith({}, { request }).getToken()).rejects.toThrow('(No [hidden])');
  });

  test("Facebook's trades the access token for the next, before it ends", async () => {
    server.answer = () => ({
      body: { access_token: `a${server.requests.length}`, expires_in: 7200 },
    });
    const token = await getAndRefresh({ tokenRequest: 'facebook' });
    expect(token).toMatchObject({ accessToken: 'a2', refreshExpiresIn: 7200 });
    expect(server.requests[1].params).toEqual({
      grant_type: 'fb_exchange_token',
      fb_exchange_token: 'a1',
    });
  });
});
