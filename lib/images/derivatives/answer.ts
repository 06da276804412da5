import { createHash } from 'node:crypto';
import { encodingFor } from '@/lib/images/output-format';
import { imageMimetypes, sniffImageFormat } from '@/lib/media/image-facts';
import { resolveUri } from '@/lib/media/wrappers/registry';
import { currentRevision } from '@/lib/platform/changes';
import { forbidden } from '@/lib/platform/errors';
import type { RealmContext } from '@/lib/realms/context';
import { readAddress, toPath, type Address } from './address';
import { derivativeCounters } from './counters';
import { obtainDerivative } from './obtain';
import { planDerivative, type PlannedDerivative } from './plan-derivative';
import { allowRepeating, matchesTag } from './repeatable';

const shortLifetime = 60;
const year = 365 * 24 * 3600;

function cacheControl({ expires }: Address, isCurrent: boolean): string {
  const longest = expires ? Math.max(0, Math.floor(expires - Date.now() / 1000)) : year;
  const lifetime = isCurrent ? `${longest}, immutable` : Math.min(longest, shortLifetime);
  return `${expires ? 'private' : 'public'}, max-age=${lifetime}`;
}

async function answer(
  request: Request,
  address: Address,
  isOwnUrl: (path: string, derivative: PlannedDerivative) => boolean,
): Promise<Response> {
  // Read first: a change that lands while this request is under way must end its answer too.
  const revision = currentRevision();
  const url = new URL(request.url);
  const accept = request.headers.get('accept');
  const derivative = await planDerivative(address);
  const { plan, fingerprint } = derivative;
  const { key, bytes, rendered } = await obtainDerivative(derivative, encodingFor(plan, accept));
  if (!rendered) derivativeCounters().hits++;

  const headers = {
    'content-type': imageMimetypes[sniffImageFormat(bytes) ?? 'png'],
    'content-length': String(bytes.length),
    'cache-control': cacheControl(address, url.searchParams.get('v') === fingerprint),
    etag: `"${createHash('sha1').update(bytes).digest('base64url')}"`,
    'x-content-type-options': 'nosniff',
    'x-backlot-cache': 'hit',
    ...(!address.expires && { 'access-control-allow-origin': '*' }),
    ...(plan.format === 'auto' && { vary: 'Accept' }),
  };
  const path = url.pathname + url.search;
  if (!address.expires && isOwnUrl(path, derivative)) {
    const { validUntil } = plan;
    allowRepeating(path, accept, { headers, key, length: bytes.length, revision, validUntil });
  }

  const sent = new Headers({ ...headers, ...(rendered && { 'x-backlot-cache': 'miss' }) });
  sent.delete('content-length');
  if (matchesTag(request.headers.get('if-none-match'), headers.etag)) {
    return new Response(null, { status: 304, headers: sent });
  }
  // Next drops `Content-Length`; the listener restores it from this.
  sent.set('x-content-length', headers['content-length']);
  const body = new Uint8Array(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
  return new Response(request.method === 'HEAD' ? null : body, { headers: sent });
}

/** Answers `/styles/{style}/{scheme}/{path}`. The URL's signature is all the permission it needs. */
export async function answerDerivativeUrl(request: Request): Promise<Response> {
  const address = await readAddress(new URL(request.url));
  return answer(request, address, (path, { plan, fingerprint }) =>
    [fingerprint, undefined].some((v) => path === toPath(address, plan.format, v)),
  );
}

/**
 * Answers another sort of URL, which the caller has authorised, with a public file's derivative
 * under a short lifetime. A URL whose only parameter is `itok` may be repeated by the listener.
 */
export async function answerAuthorizedUrl(
  request: Request,
  wanted: { style: string; uri: string; context?: RealmContext },
): Promise<Response> {
  const { uri, wrapper } = resolveUri(wanted.uri);
  if (wrapper.private) throw forbidden("A private file's derivatives need an expiring URL.");
  const address = { style: wanted.style, subject: { uri }, context: wanted.context ?? {} };
  // A context may have come from a header, which the listener does not look at.
  const isFixed = Object.keys(address.context).length === 0;
  return answer(request, address, (path) => isFixed && /\?itok=[\w-]+$/.test(path));
}
