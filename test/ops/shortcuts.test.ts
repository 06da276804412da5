import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import { beforeAll, expect, it } from 'vitest';
import { adminKey } from '@/test/support/server';
import { useServer } from '@/test/support/use-server';

const server = useServer();
const withKey = { authorization: `Bearer ${adminKey}` };
let image = '';

beforeAll(async () => {
  await server.ok('PUT', 'variables/motto', { label: 'Motto', type: 'string', default: 'Año' });
  const { id } = await server.ok('POST', 'media', { uri: 'module://backlot/sample.jpg' });
  const { url } = await server.ok('GET', `media/${id}/styles/thumbnail`);
  // An unknown parameter keeps the listener from repeating the answer.
  image = `${url.slice(server.url.length)}&unknown=1`;
  await server.api('GET', image);
});

async function call(method: string, path: string, headers: object, body: string) {
  const request = http.request(server.url, { method, path, headers: { ...headers } }).end(body);
  const [response] = (await once(request, 'response')) as [http.IncomingMessage];
  // Only Next compresses, and says so.
  if (response.headers.vary === 'Accept-Encoding') delete response.headers.vary;
  const varying = /^(date|x-request-id|content-length|transfer-encoding)$/;
  return {
    status: response.statusCode,
    headers: Object.fromEntries(
      Object.entries(response.headers).filter(([name]) => !varying.test(name)),
    ),
    body: (await buffer(response)).toString('latin1'),
  };
}

it.each([
  [200, 'GET', () => '/api/v1/resolve?language=es&explain=1', withKey, ''],
  [401, 'GET', () => '/api/v1/resolve', {}, ''],
  [422, 'GET', () => '/api/v1/resolve?explain=perhaps', withKey, ''],
  [404, 'POST', () => '/api/v1/oauth-clients/absent/token', withKey, '{}'],
  [400, 'POST', () => '/api/v1/oauth-clients/absent/token', withKey, '{'],
  [200, 'GET', () => image, {}, ''],
  [403, 'GET', () => image.replace('itok=', 'itok=x'), {}, ''],
])(
  'answers %i to %s alike by its shortcut and through Next',
  async (status, method, path, headers, body) => {
    const direct = await call(method, path(), headers, body);
    expect(direct.status).toBe(status);
    // A chunked request never takes a shortcut.
    expect(
      await call(method, path(), { ...headers, 'transfer-encoding': 'chunked' }, body),
    ).toEqual(direct);
  },
);

it('goes on serving after a caller leaves in the middle of a body', async () => {
  const socket = net.connect(Number(server.env.PORT), '127.0.0.1').resume();
  socket.end(
    'POST /api/v1/oauth-clients/x/token HTTP/1.1\r\nhost: x\r\ncontent-length: 50\r\n\r\n{',
  );
  await once(socket, 'close');
  expect((await server.ok('GET', 'resolve')).values).toEqual({ motto: 'Año' });
  expect(server.output).not.toContain('failed outside');
});
