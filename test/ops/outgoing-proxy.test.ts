import dns from 'node:dns';
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { send } from '@/lib/oauth/protocol/transport';
import { fetchWithin } from '@/lib/platform/outgoing-http';
import { freePort } from '@/test/support/server';

let seen, answer, tunnelStatus, proxyHost;

beforeEach(async () => {
  // A request that missed the proxy must not leave this machine.
  const { lookup } = dns;
  vi.spyOn(dns, 'lookup').mockImplementation((host, ...rest) => {
    if (host === '127.0.0.1') return lookup(host, ...rest);
    throw new Error('A host name was looked up.');
  });
  seen = [];
  answer = (_, response) => response.end('content');
  const proxy = http.createServer(async (request, response) => {
    const { method, url, headers } = request;
    seen.push({ method, url, login: headers['proxy-authorization'], body: await text(request) });
    answer(request, response);
  });
  proxy.on('connect', ({ method, url }, socket) => {
    seen.push({ method, url });
    socket.end(`HTTP/1.1 ${tunnelStatus} No\r\n\r\n`);
  });
  onTestFinished(() => void proxy.close().closeAllConnections());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  proxyHost = `127.0.0.1:${proxy.address().port}`;
  for (const name of ['http_proxy', 'https_proxy']) vi.stubEnv(name, `me:hid%40den@${proxyHost}`);
  for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function get(url: string, maxBytes = 100) {
  const bounds = { who: 'The source', allows: () => true, timeoutMs: 60_000 };
  return text((await fetchWithin(new URL(url), bounds)).body(maxBytes));
}

function refresh(url: string) {
  const outgoing = { method: 'POST', headers: {}, body: 'refresh_token=once' };
  return send(url, outgoing, { signal: AbortSignal.timeout(60_000), secrets: [] });
}

it('fetches through the proxy with its password, redirects and size limit included', async () => {
  answer = ({ url }, response) =>
    url.endsWith('/old')
      ? response.writeHead(302, { location: '/new' }).end()
      : response.end('new');
  expect(await get('http://dam.test/old')).toBe('new');
  expect(seen.map(({ url }) => url)).toEqual(['http://dam.test/old', 'http://dam.test/new']);
  expect(seen[0].login).toBe(`Basic ${btoa('me:hid@den')}`);
  await expect(get('http://dam.test/new', 2)).rejects.toMatchObject({ code: 'remote_too_large' });
});

it('lets one request pass another that the proxy holds', async () => {
  const held = [];
  answer = (_, response) => held.push(response) === 2 && held.forEach((one) => one.end('both'));
  const replies = await Promise.all([get('http://dam.test/a'), get('http://dam.test/b')]);
  expect(replies).toEqual(['both', 'both']);
});

it('reaches a loopback address directly', async () => {
  await get(`http://${proxyHost}/direct`);
  expect(seen).toEqual([{ method: 'GET', url: '/direct', login: undefined, body: '' }]);
});

it('sends a refresh token once, even when the connection is lost', async () => {
  expect(await refresh('http://id.test/token')).toMatchObject({ status: 200, body: 'content' });
  seen = [];
  answer = (request) => request.socket.destroy();
  await expect(refresh('http://id.test/token')).rejects.toMatchObject({
    kind: 'outage',
    message: 'id.test closed the connection before its answer was complete (UND_ERR_SOCKET).',
  });
  expect(seen).toMatchObject([{ method: 'POST', body: 'refresh_token=once' }]);
});

it.each([
  [403, 'answered 403'],
  [407, 'wants a valid user name and password'],
])('asks for a tunnel to an https address, and names a %i', async (status, words) => {
  tunnelStatus = status;
  await expect(refresh('https://id.test/token')).rejects.toThrow(
    `id.test could not be reached: the proxy in https_proxy ${words}.`,
  );
  expect(seen).toEqual([{ method: 'CONNECT', url: 'id.test:443' }]);
});

it('names a 407 for a plain address', async () => {
  answer = (_, response) => response.writeHead(407).end();
  await expect(get('http://dam.test/a')).rejects.toThrow('wants a valid user name and password');
});

it('blames the proxy, without its password, when it is down or misspelt', async () => {
  const blame = 'The source could not be reached: the proxy in http_proxy';
  const failure = () => get('http://dam.test/a').catch((error) => error.message);
  vi.stubEnv('http_proxy', `http://me:hidden@127.0.0.1:${await freePort()}`);
  expect(await failure()).toBe(`${blame} refused the connection.`);
  vi.stubEnv('http_proxy', 'http://me:hidden@127.0.0.1:port');
  expect(await failure()).toBe(`${blame} is not an address such as http://proxy.example.org:3128.`);
});
