import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startStandIn } from '@/test/oauth/stand-in';
import { embedded, provisionBackends } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';
import { derivativePath, pathOf, photo, scaleTo, visit } from './scene';

const server = new TestServer();
let oauth, elsewhere, archive, saved;

beforeAll(async () => {
  [oauth, elsewhere] = await Promise.all([startStandIn(), provisionBackends()]);
  archive = path.join(elsewhere.env.BACKLOT_DATA_DIR, 'backup.tar.gz');
  await server.open({ env: embedded });
  await server.ok('PUT', 'styles/small', scaleTo(40));
  await server.ok('PUT', 'oauth-clients/crm', { label: 'CRM', ...oauth.client });
  const { id } = await server.upload(await photo(), 'a.png');
  const image = await derivativePath(server, id, 'small');
  saved = {
    image,
    bytes: (await visit(server, image)).bytes,
    token: await server.ok('POST', 'oauth-clients/crm/token', {}),
    key: await server.createKey({ permissions: ['oauth.tokens'] }),
  };
});

afterAll(() => Promise.all([server.close(), oauth.close(), elsewhere.dispose()]));

it('backs up while files come and go, for its owner alone to read', async () => {
  let busy = true;
  async function churn() {
    let last;
    while (busy) {
      const next = await server.upload(randomBytes(2000), 'churn.bin');
      if (last) await server.ok('DELETE', `media/${last.id}`);
      last = next;
    }
  }
  const backup = server.cli(['backup', archive]).finally(() => (busy = false));
  const [{ code, stderr }] = await Promise.all([backup, churn()]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect((await fs.stat(archive)).mode & 0o777).toBe(0o600);
});

it('writes no backup with a secret that would not open it', async () => {
  server.env.BACKLOT_SECRET = 'not-the-secret-of-the-server-0123456789';
  const { code, stderr } = await server.cli(['backup', `${archive}.other`]);
  delete server.env.BACKLOT_SECRET;
  expect([code, stderr]).toEqual([1, expect.stringContaining('BACKLOT_SECRET that the server')]);
});

it('will not restore under a running server', async () => {
  expect((await server.cli(['restore', archive, '--force'])).stderr).toContain('Stop the server');
  await server.upload(await photo(), 'after.png');
  await server.stop();
});

it('changes nothing for an archive that is cut short, damaged or holds other paths', async () => {
  const whole = await fs.readFile(archive);
  const stray = pack();
  stray.entry({ name: 'files/../../../stray' }, 'x');
  stray.finalize();
  // Without its gzip, an archive has no checksum.
  const damaged = gunzipSync(whole);
  const secondPage = damaged.indexOf('SQLite format 3') + 4096;
  damaged.fill(0xff, secondPage, secondPage + 4096);
  // SQLite's own side files come and go with any connection.
  const contents = async () =>
    (await fs.readdir(server.dataDir, { recursive: true })).filter((n) => !/-(wal|shm)$/.test(n));
  const before = await contents();
  for (const bytes of [whole.subarray(0, -4), damaged, await buffer(stray)]) {
    await fs.writeFile(`${archive}.bad`, bytes);
    const { code, stderr } = await server.cli(['restore', `${archive}.bad`, '--force']);
    expect([code, stderr]).toEqual([1, expect.stringContaining('not a whole Backlot backup')]);
  }
  expect(await contents()).toEqual(before);
});

it('sets the present instance aside only when forced', async () => {
  expect((await server.cli(['restore', archive])).stderr).toContain('--force');
  await fs.writeFile(`${archive}.tar`, gunzipSync(await fs.readFile(archive)));
  const { stdout } = await server.cli(['restore', `${archive}.tar`, '--force']);
  const keptIn = /is in (.*)\.$/m.exec(stdout)[1];
  expect(await fs.readdir(keptIn)).toEqual(expect.arrayContaining(['backlot.db', 'files']));
});

it('serves the same URLs, files and tokens from a backup restored in an empty folder', async () => {
  server.env.BACKLOT_DATA_DIR = path.join(elsewhere.env.BACKLOT_DATA_DIR, 'new');
  expect(await server.cli(['restore', archive])).toMatchObject({ code: 0, stderr: '' });
  await server.start();

  expect((await visit(server, saved.image)).bytes).toEqual(saved.bytes);
  const token = await server.ok('POST', 'oauth-clients/crm/token', {}, { key: saved.key });
  expect([token, oauth.requests.length]).toEqual([saved.token, 1]);
  const { items } = await server.ok('GET', 'media');
  expect(items.map((file) => file.filename)).not.toContain('after.png');
  for (const { url, size } of items) {
    expect((await visit(server, pathOf(url))).bytes).toHaveLength(size);
  }
});
