import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RouteHandler } from '@/lib/http/route';
import { derivativeRoute } from '@/lib/images/derivatives/derivative-route';
import { tokenRoute } from '@/lib/oauth/token-route';
import { settings } from '@/lib/platform/settings';
import { resolveRoute } from '@/lib/realms/resolve-route';

/** The routes that apps call for each of their own requests. Next costs more than their work. */
const shortcuts: [method: string, path: RegExp, handler: RouteHandler][] = [
  ['GET', /^\/api\/v1\/resolve$/, resolveRoute],
  ['POST', /^\/api\/v1\/oauth-clients\/(?<name>[\w-]+)\/token$/, tokenRoute],
  ['GET', /^\/styles(?:\/[^/]+){2,}$/, derivativeRoute],
];

/** A body is held in memory before the handler has checked the caller, so it must be small. */
const largestBody = 16 * 1024;

function readBody(request: IncomingMessage): Promise<Buffer<ArrayBuffer> | undefined> {
  const chunks: Buffer[] = [];
  return new Promise((resolve) => {
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.once('end', () => resolve(Buffer.concat(chunks)));
    request.once('error', () => resolve(undefined));
  });
}

async function answer(
  handler: RouteHandler,
  params: object,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { method, url } = request;
  const body = method === 'POST' ? await readBody(request) : null;
  if (body === undefined) return;
  const headers = Object.entries(request.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  const call = new Request(settings().url + url, { method, headers, body });
  const reply = await handler(call, { params: Promise.resolve(params) });
  const bytes = Buffer.from(await reply.arrayBuffer());
  for (const [name, value] of reply.headers) response.setHeader(name, value);
  response.statusCode = reply.status;
  response.end(bytes);
}

/**
 * Calls a route's own handler, with all its checks, without passing through Next. Anything unusual
 * about a request leaves it to Next, which ends at the same handler.
 */
export function findShortcut({
  method,
  url = '',
  headers,
}: IncomingMessage):
  ((request: IncomingMessage, response: ServerResponse) => Promise<void>) | undefined {
  if (headers['transfer-encoding'] || Number(headers['content-length']) > largestBody) return;
  const [path = ''] = url.split('?', 1);
  for (const [accepted, pattern, handler] of shortcuts) {
    const match = accepted === method && pattern.exec(path);
    if (!match || new URL(settings().url + path).pathname !== path) continue;
    return (request, response) => answer(handler, { ...match.groups }, request, response);
  }
}
