import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/**
 * A server that bends the standard in whatever way a test asks. `answer(request)` may give
 * `{status, headers, body}`; otherwise each request gets a new token.
 */
export async function startStandIn() {
  const standIn = { requests: [], issued: [], answer: undefined, expiresIn: 3600 };
  const server = createServer(async (incoming, response) => {
    const body = await text(incoming);
    const params = body.startsWith('{')
      ? JSON.parse(body)
      : Object.fromEntries(new URLSearchParams(body));
    const request = { path: incoming.url, headers: incoming.headers, body, params };
    standIn.requests.push(request);
    const reply = (await standIn.answer?.(request)) ?? { body: standIn.token() };
    const json = typeof reply.body !== 'string';
    const type = json ? 'application/json' : 'text/html';
    response.writeHead(reply.status ?? 200, { 'content-type': type, ...reply.headers });
    response.end(json ? JSON.stringify(reply.body) : reply.body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return Object.assign(standIn, {
    url,
    client: {
      flow: 'client-credentials',
      tokenEndpoint: `${url}/token`,
      clientId: 'app-1',
      clientSecret: 'stand-in-secret-4Kq',
    },
    serverSide: { flow: 'server-side', authorizationEndpoint: `${url}/authorize` },
    token() {
      const number = standIn.issued.length / 2 + 1;
      const pair = { access_token: `access-${number}-Zt9`, refresh_token: `refresh-${number}-Zt9` };
      standIn.issued.push(...Object.values(pair));
      return { ...pair, token_type: 'Bearer', expires_in: standIn.expiresIn };
    },
    reset() {
      Object.assign(standIn, { requests: [], answer: undefined, expiresIn: 3600 });
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  });
}
