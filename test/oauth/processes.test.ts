import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { TestServer } from '@/test/support/server';
import { placesHolding } from './no-secrets';
import { person } from './person';
import { demoAccount, realSecret, startRealServer } from './real-server';

const [first, second] = [new TestServer(), new TestServer()];
let real;

beforeAll(async () => {
  await first.open({ env: { BACKLOT_LOG_LEVEL: 'debug' } });
  await second.open({ beside: first });
  real = await startRealServer({ redirectUris: [`${first.url}/oauth2/authorized/crm`] });
  await putClient('crm', { flow: 'server-side' });
  await putClient('legacy', { flow: 'user-password', ...demoAccount });
  await vi.waitFor(() => second.ok('GET', 'oauth-clients/legacy'), 20_000);
});
beforeEach(() => void Object.assign(real, { grants: [], before: undefined, tokenSeconds: 3600 }));
afterAll(async () => {
  await second.close();
  await Promise.all([first.close(), real.close()]);
});

const putClient = (name, fields) =>
  first.ok('PUT', `oauth-clients/${name}`, { label: name, ...real.client, ...fields });
const ask = (server, body = {}, options = {}) =>
  server.api('POST', 'oauth-clients/crm/token', body, options);
const tokenFrom = async (server, body) => (await ask(server, body)).body.accessToken;

async function authorize(connection) {
  const { status, body } = await ask(first, { connection });
  expect([status, body.code]).toEqual([409, 'authorization_required']);
  expect((await person().walk(body.authorizeUrl)).html).toContain('Connected');
  real.grants = [];
}

test('40 callers over two processes cause one refresh, and all get its token', async () => {
  real.tokenSeconds = 5;
  await authorize('crowd');
  real.tokenSeconds = 3600;
  // Keeps the refresh open while the callers arrive, so that both processes meet the lease.
  real.before = () => sleep(250);
  const calls = Array.from({ length: 40 }, (_, n) =>
    tokenFrom(n % 2 ? first : second, { connection: 'crowd' }),
  );
  const tokens = new Set(await Promise.all(calls));
  expect(real.grants).toEqual(['refresh_token']);
  expect([...tokens]).toEqual([real.issued.at(-2)]);
  // A refresh token that had been sent twice would have ended the whole grant.
  const next = await tokenFrom(second, { connection: 'crowd', rejected: real.issued.at(-2) });
  expect(await real.lookUp(next)).toBeDefined();
});

test('a token is shared and revoked over HTTP, and the other process follows', async () => {
  const path = `oauth-clients/crm/connections/${encodeURIComponent('user/1 é%')}`;
  const named = { connection: 'user/1 é%' };
  const stored = await first.api('PUT', path, { access_token: 'shared-token-3Fp' });
  expect([stored.status, stored.body.connection]).toEqual([201, named.connection]);
  expect(await tokenFrom(second, named)).toBe('shared-token-3Fp');
  expect((await first.api('DELETE', path)).status).toBe(204);
  await vi.waitFor(async () => expect((await ask(second, named)).status).toBe(409), 20_000);
});

test("a key limited to one site or client gets no other's token", async () => {
  for (const site of ['blog', 'shop']) {
    await first.ok('PUT', `sites/${site}`, { label: site, hosts: [] });
  }
  const grant = { permissions: ['oauth.tokens'], sites: ['blog'], oauthClients: ['legacy'] };
  const key = await first.createKey(grant);
  const statusOf = async (client, site) =>
    (await first.api('POST', `oauth-clients/${client}/token`, { site }, { key })).status;
  expect(await statusOf('legacy', 'blog')).toBe(200);
  expect(await statusOf('legacy', 'shop')).toBe(403);
  expect(await statusOf('crm', 'blog')).toBe(403);
  expect((await ask(first, {}, { key: null })).status).toBe(401);
});

test('rotating the key while both run keeps every connection and image URL working', async () => {
  const create = { width: 64, height: 48, channels: 3, background: 'teal' };
  const { id } = await first.upload(await sharp({ create }).png().toBuffer(), 'a.png');
  await first.ok('PUT', 'styles/small', {
    label: 'Small',
    effects: [{ type: 'scale', width: 32 }],
  });
  const { url } = await first.ok('GET', `media/${id}/styles/small`);
  await authorize('rotated');

  expect(await first.cli(['secrets', 'rotate'])).toMatchObject({ code: 0 });
  for (const server of [first, second]) {
    const rejected = real.issued.at(-2);
    const renewed = await tokenFrom(server, { connection: 'rotated', rejected });
    expect(renewed).not.toBe(rejected);
    expect(await real.lookUp(renewed)).toBeDefined();
    const image = await server.api('GET', url.replace(first.url, ''), undefined, { key: null });
    expect((await sharp(image.bytes).metadata()).width).toBe(32);
  }
});

test('a process killed while it holds the lease blocks nobody past the lease', async () => {
  await authorize('orphan');
  const asked = { connection: 'orphan', rejected: real.issued.at(-2) };
  await putClient('crm', { flow: 'server-side', timeoutSeconds: 2 });
  await vi.waitFor(async () => {
    expect((await second.ok('GET', 'oauth-clients/crm')).timeoutSeconds).toBe(2);
  }, 20_000);
  real.before = async () => {
    real.before = undefined;
    await second.stop('SIGKILL');
    return true;
  };
  await expect(ask(second, asked)).rejects.toThrow();
  // A caller gives up after three leases, so an answer means that the lease ran out by itself.
  expect(await real.lookUp(await tokenFrom(first, asked))).toBeDefined();
  expect(real.grants).toEqual(['refresh_token']);
});

test('after all that, no file, log, export or reply holds a secret or a token', async () => {
  const texts = { 'second log': second.output };
  for (const route of ['export', 'audit', 'oauth-clients', 'oauth-clients/crm/connections']) {
    const { status, bytes } = await first.api('GET', route);
    expect([route, status]).toEqual([route, 200]);
    texts[route] = String(bytes);
  }
  expect(await placesHolding(['app-1'], first, texts)).toEqual(
    expect.arrayContaining(['export', 'oauth-clients']),
  );
  const secrets = [realSecret, demoAccount.password, 'shared-token-3Fp', ...real.issued];
  expect(await placesHolding(secrets, first, texts)).toEqual([]);
});
