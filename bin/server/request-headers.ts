import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { providerOrigins } from '@/lib/media/providers/addresses';
import { settings } from '@/lib/platform/settings';

/** Each trusted proxy appends the address that it saw; whatever comes before is the client's claim. */
function clientAddress(request: IncomingMessage): string {
  const forwarded = String(request.headers['x-forwarded-for'] ?? '').split(',');
  const hops = [...forwarded.map((hop) => hop.trim()), request.socket.remoteAddress].filter(
    Boolean,
  );
  return hops.at(-1 - settings().trustedProxies) ?? hops[0] ?? 'unknown';
}

/** Tells handlers what Next does not, replacing whatever the client sent under these names. */
export function describeRequest(request: IncomingMessage): void {
  request.headers['x-client-address'] = clientAddress(request);
  request.headers['x-request-path'] = request.url?.replace(/[?&]_rsc=[^&]*/, '');
}

/** Routes that answer data or files. Those that serve users' files set a policy of their own. */
const notAPage = /^\/(api|ofrep|styles|files|sites|_next)\//;

function pagePolicy(dev: boolean): string {
  const nonce = randomBytes(16).toString('base64');
  const { frames, images } = providerOrigins();
  // File URLs come from BACKLOT_URL, which may not be the address that the page was opened at.
  const own = `'self' ${settings().url}`;
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ''}`,
    // Radix and CodeMirror position things with inline styles.
    "style-src 'self' 'unsafe-inline'",
    `img-src ${own} data: blob: ${images.join(' ')}`,
    ...['media-src', 'font-src'].map((name) => `${name} ${own} data: blob:`),
    `frame-src ${own} ${frames.join(' ')}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export function protectResponse(
  request: IncomingMessage,
  response: ServerResponse,
  dev: boolean,
): void {
  response.setHeader('x-content-type-options', 'nosniff');
  // Other sites load these on every page, and Next would have them asked for again each time.
  if (request.url?.startsWith('/embed/'))
    response.setHeader('cache-control', 'public, max-age=3600');
  if (notAPage.test(request.url ?? '')) return;
  const policy = pagePolicy(dev);
  // Next reads the nonce for its scripts from the request.
  request.headers['content-security-policy'] = policy;
  response.setHeader('content-security-policy', policy);
  response.setHeader('x-frame-options', 'DENY');
  response.setHeader('referrer-policy', 'strict-origin');
}
