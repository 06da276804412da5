import fs from 'node:fs/promises';
import { afterAll, expect, it } from 'vitest';
import { startStandIn } from '@/test/oauth/stand-in';
import { derivativePath, photo, scaleTo, visit } from '@/test/ops/scene';
import { embedded, provisionBackends } from '@/test/support/backends';
import { TestServer } from '@/test/support/server';

const server = new TestServer();
const [oauth, cluster] = await Promise.all([startStandIn(), provisionBackends()]);
afterAll(() => Promise.all([server.close(), oauth.close(), cluster.dispose()]));

it('moves an embedded instance, whose URLs, sessions, tokens and history then work on a new node', async () => {
  await server.open({ env: embedded });
  await server.ok('PUT', 'styles/small', scaleTo(40));
  await server.ok('PUT', 'oauth-clients/crm', { label: 'CRM', ...oauth.client });
  const { id } = await server.upload(await photo(), '写真.png');
  const article = { label: 'Año', media: [{ field: 'cover', mediaId: id }] };
  await server.ok('PUT', 'entities/article/1', article);
  const headers = { cookie: (await server.signIn()).cookie };
  const image = await derivativePath(server, id, 'small');
  const read = (route) => server.ok('GET', route, undefined, { key: null, headers });
  const everything = async () => ({
    image: (await visit(server, image)).bytes,
    token: await server.ok('POST', 'oauth-clients/crm/token', {}),
    lists: await Promise.all(['media', 'entities/article/1', 'users', 'audit'].map(read)),
  });
  const before = await everything();

  const oldFolder = server.dataDir;
  Object.assign(server.env, cluster.env, { BACKLOT_DATA_DIR: oldFolder });
  expect((await server.cli(['move'])).stderr).toContain('Stop the server');
  await server.stop();
  expect(await server.cli(['move'])).toMatchObject({ code: 0, stderr: '' });
  const refused = { stdout: '', stderr: expect.stringContaining('holds an instance already') };
  expect(await server.cli(['move'])).toMatchObject(refused);

  await fs.rm(`${oldFolder}/files`, { recursive: true });
  server.env.BACKLOT_DATA_DIR = cluster.env.BACKLOT_DATA_DIR;
  await server.start();
  expect(await everything()).toEqual(before);
  // Counters that began again would collide with the rows that came along.
  expect((await server.api('PUT', 'entities/article/2', article)).status).toBe(201);
}, 300_000);
