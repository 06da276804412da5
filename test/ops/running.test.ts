import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { expect, it } from 'vitest';
import { adminKey, adminUser } from '@/test/support/server';
import { useServer } from '@/test/support/use-server';
import { derivativePath, metric, photo, scaleTo, textVariable, visit } from './scene';

const server = useServer();

const logLines = () =>
  server.output
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

it('logs a request under its id, without keys, signatures or passwords', async () => {
  await server.ok('PUT', 'styles/small', scaleTo(40));
  const file = await server.upload(await photo(), 'a.png', { uri: 'private://a.png' });
  const path = await derivativePath(server, file.id, 'small');
  const { cookie } = await server.signIn();
  const headers = { 'x-request-id': 'from-the-proxy', cookie };
  const reply = await server.api('GET', path, undefined, { headers });
  expect(reply.headers.get('x-request-id')).toBe('from-the-proxy');

  await expect
    .poll(() => logLines().find((line) => line.requestId === 'from-the-proxy'), { timeout: 20_000 })
    .toMatchObject({ method: 'GET', path: '/styles/small/private/a.png', status: 200 });
  const itok = new URL(path, server.url).searchParams.get('itok');
  for (const secret of [itok, adminKey, adminUser.password, cookie.split('=')[1]]) {
    expect(server.output).not.toContain(secret);
  }
});

it('gives metrics only to a key that may read them for every site', async () => {
  await server.ok('PUT', 'sites/blog', { label: 'Blog', hosts: [] });
  const statusFor = async (key) => (await server.api('GET', 'metrics', undefined, { key })).status;
  const permissions = ['metrics.read'];
  expect(await statusFor(null)).toBe(401);
  expect(await statusFor(await server.createKey({ permissions: ['media.read'] }))).toBe(403);
  expect(await statusFor(await server.createKey({ permissions, sites: ['blog'] }))).toBe(403);
  expect(await statusFor(await server.createKey({ permissions }))).toBe(200);
});

it('counts renders and requests, and finds what it depends on at work', async () => {
  const before = await metric(server, 'backlot_renders_total');
  await server.ok('PUT', 'styles/counted', scaleTo(30));
  const { id } = await server.upload(await photo(), 'b.png');
  const path = await derivativePath(server, id, 'counted');
  for (let round = 0; round < 3; round++) await visit(server, path);
  await visit(server, '/files/public/none.png');
  expect(await metric(server, 'backlot_renders_total')).toBe(before + 1);
  const missed =
    'backlot_http_request_duration_seconds_count{area="file",method="GET",status="404"}';
  expect(await metric(server, missed)).toBe(1);
  expect((await visit(server, '/api/health?deep=1')).body).toEqual({ status: 'ok' });
});

it('finishes a request under way when told to stop, and does not wait for idle connections', async () => {
  const body = JSON.stringify(textVariable('Saved while stopping'));
  const headers = {
    authorization: `Bearer ${adminKey}`,
    'content-type': 'application/json',
    expect: '100-continue',
  };
  const idle = net.connect(Number(server.env.PORT), '127.0.0.1').resume();
  await once(idle, 'connect');
  const saving = http.request(`${server.url}/api/v1/variables/late`, { method: 'PUT', headers });
  saving.flushHeaders();
  await once(saving, 'continue');

  const stopped = server.stop('SIGTERM');
  await once(idle, 'close');
  const [response] = await once(saving.end(body), 'response');
  expect(response.resume().statusCode).toBe(201);
  await stopped;
  expect(server.process.exitCode).toBe(0);
});
