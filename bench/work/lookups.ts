import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Arena } from '@/bench/arena';
import { requestsPerSecond } from '@/bench/load';
import { percent, rate, type Row } from '@/bench/report';
import { inTurn } from '@/bench/timing';
import type { TestServer } from '@/test/support/server';

async function addSettings(server: TestServer): Promise<void> {
  const names = Array.from({ length: 20 }, (_, index) => `setting_${index}`);
  for (const name of names) {
    await server.ok('PUT', `variables/${name}`, { label: name, type: 'string', default: 'global' });
  }
  await server.ok('PUT', 'sites/blog', { label: 'Blog', hosts: ['blog.example.org'] });
  const values = Object.fromEntries(names.slice(0, 8).map((name) => [name, 'blog']));
  await server.ok('PUT', 'realms/site/keys/blog', { values });
}

/** Registers a client and gets its one token, from a stand-in that is gone before measuring. */
async function addClient(server: TestServer): Promise<void> {
  const token = { access_token: 'bench-token', token_type: 'bearer', expires_in: 3600 };
  const issuer = http.createServer((_request, response) => {
    response.writeHead(200, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify(token));
  });
  await once(issuer.listen(0, '127.0.0.1'), 'listening');
  await server.ok('PUT', 'oauth-clients/bench', {
    label: 'Bench',
    flow: 'client-credentials',
    tokenEndpoint: `http://127.0.0.1:${(issuer.address() as AddressInfo).port}/token`,
    clientId: 'bench',
    clientSecret: 'bench-secret',
  });
  await server.ok('POST', 'oauth-clients/bench/token', {}).finally(() => issuer.close());
}

export async function lookups(arena: Arena): Promise<Row[]> {
  const server = await arena.backlot();
  await addSettings(server);
  await addClient(server);
  const key = await server.createKey({ permissions: ['variables.read', 'oauth.tokens'] });
  const headers = { authorization: `Bearer ${key}` };
  const [api, empty] = [`${server.url}/api/v1`, `${(await arena.next()).url}/empty`];

  const rates = await inTurn(5, {
    resolve: () =>
      requestsPerSecond([{ url: `${api}/resolve?host=blog.example.org&language=es`, headers }]),
    get: () => requestsPerSecond([{ url: empty, headers }]),
    token: () =>
      requestsPerSecond([{ url: `${api}/oauth-clients/bench/token`, headers, body: {} }]),
    post: () => requestsPerSecond([{ url: empty, headers, body: {} }]),
  });
  const row = (work: string, ours: number, method: string, bare: number): Row => ({
    work,
    backlot: rate(ours),
    against: `empty ${method} handler: ${rate(bare)}`,
    result: percent(ours / bare),
    target: 'at least 80%',
    met: ours >= 0.8 * bare,
  });
  return [
    row('`resolve`, 20 variables', rates.resolve, 'GET', rates.get),
    row('A token that is still valid', rates.token, 'POST', rates.post),
  ];
}
