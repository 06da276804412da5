import fs from 'node:fs/promises';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import answers from '@/test/fixtures/release-1/answers.json';
import { fixture, unpackDataFolder } from '@/test/fixtures/release-1/archive';
import { lastingEnv, observeUrl } from '@/test/fixtures/release-1/observe';
import { loadIntoPostgres } from '@/test/fixtures/release-1/postgres';
import { startRemote } from '@/test/fixtures/release-1/remote';
import { embedded, provisionBackends } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';
import { useServer } from '@/test/support/use-server';
import { photo, uploadForm, visit } from './scene';

let remote: Awaited<ReturnType<typeof startRemote>>;
beforeAll(async () => void (remote = await startRemote()));
afterAll(() => remote.close());

async function run(server: TestServer, ...args: string[]) {
  const { code, stderr } = await server.cli(args);
  expect(code, stderr).toBe(0);
}

/** In the cluster tests, the release's rows meet the PostgreSQL migrations instead. */
async function fromDataFolder(server: TestServer) {
  await unpackDataFolder(server.dataDir);
  if (!server.env.DATABASE_URL) return;
  const sqliteFile = path.join(server.dataDir, 'backlot.db');
  await loadIntoPostgres(sqliteFile, server.env.DATABASE_URL);
  await fs.rm(sqliteFile);
  await run(server, 'move', '--files-only');
}

/** A backup is restored only to SQLite and a disk. */
async function fromBackup(server: TestServer) {
  Object.assign(server.env, embedded);
  await run(server, 'restore', fixture('backup.tar.gz'));
}

/** A list by the names of its items, since a later build may come with more of its own. */
function byName(body: { items?: Record<string, unknown>[] }) {
  if (!body.items) return body;
  const named = body.items.map(({ site, ...item }) => {
    // The first release filed a site's own audit entries under no site, which is corrected since.
    const scope = item.kind === 'site' ? item.name : site;
    return [`${item.id ?? item.name ?? item.key} ${scope}`, item];
  });
  return Object.fromEntries(named);
}

/** Another version of an encoder or of the text renderer may differ by a few levels. */
function largestDifference(pixels = '', others = '') {
  const [first, second] = [Buffer.from(pixels, 'base64'), Buffer.from(others, 'base64')];
  return Math.max(0, ...first.map((level, index) => Math.abs(level - (second[index] ?? 0))));
}

describe.each([
  ['data folder', fromDataFolder],
  ['backup', fromBackup],
])("the first release's %s", (_, fill) => {
  const server = new TestServer();
  let backends: Awaited<ReturnType<typeof provisionBackends>>;

  beforeAll(async () => {
    backends = await provisionBackends();
    server.env = { ...backends.env };
    await fill(server);
    // Without these two, an administrator who got lost would be created again.
    const noAdministrator = { BACKLOT_ADMIN_EMAIL: '', BACKLOT_ADMIN_PASSWORD: '' };
    await server.open({ env: { ...server.env, ...lastingEnv, ...noAdministrator } });
  });
  afterAll(async () => {
    await server.close();
    await backends.dispose();
  });

  /** Undoes the entry of the release's audit log that fits. */
  async function undo(action: string, name: string) {
    const { items } = answers.reads['audit?limit=200'];
    const entry = items.find((each) => each.action === action && each.name === name);
    await server.ok('POST', `history/${entry?.id}/restore`, { side: 'before' });
  }

  it('gives the lists, sizes and resolved values that it gave', async () => {
    for (const [route, then] of Object.entries(answers.reads)) {
      expect(byName(await server.ok('GET', route)), route).toMatchObject(byName(then));
    }
  });

  it('gives the same picture at each URL', async () => {
    for (const [url, then] of Object.entries(answers.urls)) {
      const { pixels, ...now } = await observeUrl(server, url);
      const { pixels: recorded, ...facts } = { pixels: '', ...then };
      expect(now, url).toEqual(facts);
      expect(largestDifference(pixels, recorded), url).toBeLessThan(8);
    }
  });

  it('signs each user in with their password', async () => {
    for (const account of answers.accounts) {
      expect(await server.signIn(account)).toEqual({
        cookie: expect.stringContaining('='),
        error: null,
      });
    }
  });

  it('accepts the API key, within its limits', async () => {
    const statusOf = async (route: string) =>
      (await server.api('GET', route, undefined, { key: answers.key })).status;
    expect(await statusOf('resolve?site=shop')).toBe(200);
    expect(await statusOf('resolve?site=blog')).toBe(403);
    expect(await statusOf('users')).toBe(403);
  });

  it('renews each token with the stored secret and refresh token', async () => {
    for (const { client, body, accessToken } of answers.tokens) {
      const route = `oauth-clients/${client}/token`;
      const before = remote.issued.length;
      const reply = await server.ok('POST', route, { ...body, rejected: accessToken });
      expect(reply.accessToken).toBe(accessToken);
      expect(remote.issued.slice(before)).toContain(accessToken);
    }
  });

  it('restores configuration from its history', async () => {
    await undo('updated', 'card');
    await undo('updated', 'site/blog');
    await undo('deleted', 'retired');
    expect((await server.ok('GET', 'styles/card')).effects).toMatchObject([
      { type: 'scale', width: 50 },
    ]);
    const { values } = await server.ok('GET', 'resolve?site=blog');
    expect(values).toMatchObject({ site_name: 'Notes', retired: 'Deleted later' });
  });

  it('restores replaced content, and a deleted file with its URL and its place', async () => {
    const { replaced, deleted } = answers.ids;
    await undo('replaced', 'public://replaced.png');
    expect(await observeUrl(server, '/files/public/replaced.png')).toMatchObject({
      sha256: (await server.ok('GET', `media/${replaced}`)).hash,
    });
    expect(await server.ok('GET', `media/${replaced}`)).toMatchObject({ width: 60, height: 40 });

    expect((await visit(server, answers.deletedUrl)).status).toBe(404);
    await undo('deleted', 'private://deleted.png');
    expect((await visit(server, answers.deletedUrl)).status).toBe(200);
    const { media } = await server.ok('GET', 'entities/article/7');
    expect(media).toMatchObject([{ mediaId: replaced }, { mediaId: deleted }]);
  });

  it("opens no later file with a private file's URLs", async () => {
    await server.ok('DELETE', `media/${answers.ids.secret}`);
    await server.upload(await photo(), 'plan.jpg', { uri: 'private://plans/', site: 'shop' });
    const urls = Object.keys(answers.urls).filter((url) => url.includes('/private/'));
    const statuses = await Promise.all(urls.map(async (url) => (await visit(server, url)).status));
    expect(statuses).toEqual([404, 404, 404]);
  });
});

describe("the first release's export", () => {
  const server = useServer();

  it('is imported whole, and resolves and exports as it did', async () => {
    const text = await fs.readFile(fixture('export.yml'));
    const { results } = await server.ok('POST', 'import', uploadForm(text, 'export.yml'));
    expect(results.filter(({ status }: { status: string }) => status === 'skipped')).toEqual([]);

    const { stdout } = await server.cli(['export']);
    expect(parse(stdout)).toMatchObject(parse(String(text)));
    for (const [route, then] of Object.entries(answers.reads)) {
      if (route.startsWith('resolve')) expect(await server.ok('GET', route)).toMatchObject(then);
    }
  });
});
