import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startStandIn } from '@/test/oauth/stand-in';
import {
  derivativePath,
  metric,
  pathOf,
  photo,
  scaleTo,
  textVariable,
  visit,
} from '@/test/ops/scene';
import { provisionBackends, runSql } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';

const [one, two] = [new TestServer(), new TestServer()];
let backends, oauth;

// A busy machine is slow, so the wait is long; the log has the time that it took.
async function reaches(what: string, check: () => Promise<unknown>, expected: unknown) {
  const start = Date.now();
  await expect.poll(check, { timeout: 15_000, interval: 20 }).toEqual(expected);
  console.log(`${what} reached the other node in ${Date.now() - start} ms`);
}

beforeAll(async () => {
  [backends, oauth] = await Promise.all([provisionBackends(), startStandIn()]);
  // Each has a data folder of its own, and neither is given a secret.
  const { BACKLOT_DATA_DIR: _folder, ...env } = backends.env;
  await runSql(env.DATABASE_URL, 'CREATE SCHEMA "Shared"');
  env.DATABASE_URL += '?schema=Shared';
  await Promise.all([one.open({ env }), two.open({ env })]);
});

afterAll(() => Promise.all([one.close(), two.close(), oauth.close(), backends.dispose()]));

it('migrate once and agree on a secret when they start together', async () => {
  const count = async (table) =>
    (await runSql(backends.env.DATABASE_URL, `SELECT * FROM "Shared"."${table}"`)).length;
  const migrations = await fs.readdir('prisma/migrations/postgresql');
  expect(await count('_backlot_migrations')).toBe(migrations.filter((n) => /^\d/.test(n)).length);
  expect(await count('User')).toBe(1);
  const secretOf = (node) => fs.readFile(path.join(node.dataDir, 'secret'), 'utf8');
  expect(await secretOf(one)).toBe(await secretOf(two));
});

it('show each other a change and a revoked key', async () => {
  const { id, key } = await one.ok('POST', 'api-keys', {
    label: 'App',
    permissions: ['variables.read'],
  });
  const resolve = () => two.api('GET', 'resolve', undefined, { key });
  expect((await resolve()).status).toBe(200);
  await one.ok('PUT', 'variables/motto', textVariable('New'));
  await reaches('A change', async () => (await resolve()).body.values.motto, 'New');
  await one.ok('DELETE', `api-keys/${id}`);
  await reaches('A revoked key', async () => (await resolve()).status, 401);
});

it('render a derivative once between them, and both stop serving a deleted file', async () => {
  await one.ok('PUT', 'styles/small', scaleTo(40));
  const file = await one.upload(await photo(), 'a.png');
  const image = await derivativePath(one, file.id, 'small');
  await reaches('A style', async () => (await two.api('GET', 'styles/small')).status, 200);

  const replies = await Promise.all(
    Array.from({ length: 40 }, (_, index) => visit(index % 2 ? one : two, image)),
  );
  expect(new Set(replies.map(({ status, bytes }) => `${status} ${bytes.length}`)).size).toBe(1);
  expect(replies[0].status).toBe(200);
  const renders = (node) => metric(node, 'backlot_renders_total');
  expect((await renders(one)) + (await renders(two))).toBe(1);

  const statuses = () =>
    Promise.all([image, pathOf(file.url)].map(async (url) => (await visit(two, url)).status));
  expect(await statuses()).toEqual([200, 200]);
  await one.ok('DELETE', `media/${file.id}`);
  await reaches('A deleted file', statuses, [404, 404]);
});

it('refresh a token once between them', async () => {
  await one.ok('PUT', 'oauth-clients/crm', { label: 'CRM', ...oauth.client });
  const { accessToken: rejected } = await one.ok('POST', 'oauth-clients/crm/token', {});
  await reaches('A client', async () => (await two.api('GET', 'oauth-clients/crm')).status, 200);
  oauth.reset();
  oauth.answer = () => sleep(300);
  const tokens = await Promise.all(
    Array.from({ length: 20 }, (_, index) =>
      (index % 2 ? one : two).ok('POST', 'oauth-clients/crm/token', { rejected }),
    ),
  );
  expect(new Set([rejected, ...tokens.map((token) => token.accessToken)]).size).toBe(2);
  expect(oauth.requests.map(({ params }) => params.grant_type)).toEqual(['refresh_token']);
});

it('find nothing, as SQLite does, for an id with a NUL in it', async () => {
  expect((await one.api('GET', 'media/a%00b')).status).toBe(404);
});

it.each([
  [{ BACKLOT_S3_SECRET_ACCESS_KEY: 'wrong' }, /BACKLOT_S3_\*.*SignatureDoesNotMatch/],
  [{ DATABASE_URL: 'missing' }, /DATABASE_URL.*"missing" does not exist/],
])('refuse to start, and say why, with %j', async (change, message) => {
  const node = new TestServer();
  const DATABASE_URL = new URL(change.DATABASE_URL ?? '', one.env.DATABASE_URL).href;
  await expect(node.open({ beside: one, env: { ...change, DATABASE_URL } })).rejects.toThrow(
    message,
  );
});
