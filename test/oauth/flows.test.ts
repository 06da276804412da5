import { generateKeyPairSync } from 'node:crypto';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { createOAuth2Client } from '@/lib/oauth/protocol';
import { person } from './person';
import { demoAccount, realSecret, startRealServer } from './real-server';

const redirectUri = 'http://127.0.0.1/callback';
const keys = {
  rsa: generateKeyPairSync('rsa', { modulusLength: 2048 }),
  ec: generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  ed25519: generateKeyPairSync('ed25519'),
};
const real = await startRealServer({
  redirectUris: [redirectUri],
  clients: [
    {
      client_id: 'body',
      client_secret: realSecret,
      token_endpoint_auth_method: 'client_secret_post',
    },
    { client_id: 'none', token_endpoint_auth_method: 'none' },
    ...Object.entries(keys).map(([name, { publicKey }]) => ({
      client_id: name,
      token_endpoint_auth_method: 'private_key_jwt',
      jwks: { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'k1' }] },
    })),
  ],
});
afterAll(real.close);
beforeEach(() => void Object.assign(real, { tokenSeconds: 3600, grants: [] }));

const clientFor = (flow, fields = {}, options = {}) =>
  createOAuth2Client({ ...real.client, flow, redirectUri, ...fields }, options);

async function authorize(client, options = {}) {
  const authorization = await client.startAuthorization();
  const until = (url) => url.startsWith(redirectUri);
  const { url } = await person().walk(authorization.url, { until, ...options });
  return client.finishAuthorization(authorization, url);
}

describe('a one-off client of a real server', () => {
  test('gets one token by client credentials for callers that ask at once', async () => {
    const client = clientFor('client-credentials');
    const tokens = await Promise.all([1, 2, 3].map(() => client.getAccessToken()));
    expect(new Set([...tokens, await client.getAccessToken()]).size).toBe(1);
    expect(await real.lookUp(tokens[0])).toMatchObject({ clientId: 'app-1', scope: 'read' });
    expect(real.grants).toEqual(['client_credentials']);
  });

  test('gets a token by password, refreshes it, and starts over once the grant is gone', async () => {
    real.tokenSeconds = 5;
    const stored = [];
    const client = clientFor('user-password', demoAccount, { onToken: (t) => void stored.push(t) });
    await client.getToken();
    const second = await client.getToken();
    await real.provider.RefreshToken.revokeByGrantId(
      (await real.lookUp(second.accessToken)).grantId,
    );
    expect(await real.lookUp(await client.getAccessToken())).toMatchObject({ accountId: 'demo' });
    expect(real.grants).toEqual(['password', 'refresh_token', 'refresh_token', 'password']);
    expect(stored).toHaveLength(3);
  });

  test('gets a token by authorization code with PKCE, renews a rejected one, and revokes', async () => {
    const client = clientFor('server-side', { scopes: ['openid', 'offline_access', 'read'] });
    const first = await authorize(client);
    expect(first.scope).toBe('openid offline_access read');
    const second = await client.getAccessToken({ rejected: first.accessToken });
    expect(await client.getAccessToken({ rejected: first.accessToken })).toBe(second);
    expect(await real.lookUp(second)).toMatchObject({ accountId: 'demo' });
    expect(await client.revoke()).toBe(true);
    expect(await real.lookUp(second)).toBeUndefined();
    await expect(client.getToken()).rejects.toThrow('a person has to authorize first');
  });

  test('reports that the person declined', async () => {
    await expect(authorize(clientFor('server-side'), { deny: true })).rejects.toMatchObject({
      kind: 'refused',
      error: 'access_denied',
    });
  });

  test('gets a token by the device flow', async () => {
    const client = clientFor('device');
    const grant = await client.startDeviceGrant();
    expect((await person().walk(grant.verificationUriComplete)).html).toContain('Approved');
    const token = await client.finishDeviceGrant(grant);
    expect(await real.lookUp(token.accessToken)).toMatchObject({ accountId: 'demo' });
  });

  test.each(['body', 'none'])('authenticates by %s', async (clientAuth) => {
    const token = await authorize(clientFor('server-side', { clientAuth, clientId: clientAuth }));
    expect(await real.lookUp(token.accessToken)).toMatchObject({ clientId: clientAuth });
  });

  test.each([
    [
      'rsa',
      // As Notepad saves it.
      `\uFEFF${keys.rsa.privateKey.export({ type: 'pkcs1', format: 'pem' })}`.replaceAll(
        '\n',
        '\r\n',
      ),
    ],
    ['ec', JSON.stringify(keys.ec.privateKey.export({ format: 'jwk' }))],
    [
      'ed25519',
      keys.ed25519.privateKey.export({ type: 'pkcs8', format: 'pem' }).replaceAll('\n', '\\n'),
    ],
  ])('authenticates by a JWT signed with an %s key', async (clientId, privateKey) => {
    const fields = { clientAuth: 'private-key-jwt', clientId, privateKey, keyId: 'k1' };
    const token = await clientFor('client-credentials', fields).getAccessToken();
    expect(await real.lookUp(token)).toMatchObject({ clientId });
  });

  test('shows each exchange without a credential', async () => {
    const exchanges = [];
    const onExchange = (exchange) => exchanges.push(exchange);
    const token = await clientFor('user-password', demoAccount, { onExchange }).getToken();
    expect(exchanges.map(({ method, status }) => [method, status])).toEqual([
      ['GET', 200],
      ['POST', 200],
    ]);
    expect(exchanges[1].headers.authorization).toBe('Basic [hidden]');
    expect(exchanges[1].requestBody).toContain('username=demo\npassword=[hidden]\n');
    expect(JSON.parse(exchanges[1].replyBody)).toMatchObject({ expires_in: 3600, scope: 'read' });
    for (const secret of [
      realSecret,
      demoAccount.password,
      token.accessToken,
      token.refreshToken,
    ]) {
      expect(JSON.stringify(exchanges)).not.toContain(secret);
    }
  });
});
