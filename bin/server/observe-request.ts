import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { format } from 'node:util';
import { log } from '@/lib/platform/log';
import { metrics } from '@/lib/platform/metrics';

/** A fixed set, so that made-up paths cannot multiply a metric's series. */
const areas: [string, RegExp][] = [
  ['health', /^\/api\/(health|v1\/metrics)$/],
  ['resolve', /^\/(api\/v1\/resolve$|ofrep\/)/],
  ['token', /^\/api\/v1\/oauth-clients\/[^/]+\/token$/],
  ['api', /^\/api\/v1\//],
  ['derivative', /^\/(sites\/.*\/)?styles\//],
  ['file', /^\/files\//],
  ['oauth', /^\/oauth2\//],
  ['asset', /^\/(_next|embed)\//],
  ['page', /^\/($|admin|login|setup|api\/auth\/)/],
];

/** What nginx logs for a client that left before its answer. */
const clientLeft = 499;

/** Logs and counts the request when it ends. Gives its id, which is its proxy's if that set one. */
export function observeRequest(request: IncomingMessage, response: ServerResponse): string {
  const given = request.headers['x-request-id'];
  const id = typeof given === 'string' && /^[\w.-]{8,64}$/.test(given) ? given : randomUUID();
  request.headers['x-request-id'] = id;
  response.setHeader('x-request-id', id);

  const start = performance.now();
  const { method, url = '' } = request;
  // Signatures, states and codes are all in the query.
  const path = url.replace(/[?#].*/s, '').slice(0, 500);
  const area = areas.find(([, paths]) => paths.test(path))?.[0] ?? 'other';
  const isRoutine = ['health', 'asset'].includes(area) || 'next-router-prefetch' in request.headers;
  response.once('close', () => {
    const ms = performance.now() - start;
    const status = response.headersSent ? response.statusCode : clientLeft;
    metrics().requests.observe({ area, method, status }, ms / 1000);
    const level = status >= 500 ? 'warn' : isRoutine ? 'debug' : 'info';
    const client = request.headers['x-client-address'];
    log()[level]({ requestId: id, method, path, status, ms: Math.round(ms), client }, 'Request');
  });
  return id;
}

/** Next reports a failing page on the console. This makes that a log line like any other. */
export function captureConsole(): void {
  for (const level of ['warn', 'error'] as const) {
    console[level] = (...parts: unknown[]) => {
      const err = parts.find((part) => part instanceof Error);
      const words = format(...parts.filter((part) => !(part instanceof Error)));
      log()[level]({ err }, /\w/.test(words) ? words : 'A page failed');
    };
  }
  // A log on a full disk must not end the server.
  process.stderr.on('error', () => undefined);
}
