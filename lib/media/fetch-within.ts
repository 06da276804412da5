import { formatBytes } from '@/lib/platform/bytes';
import { BacklotError, codeOf, isBacklotError } from '@/lib/platform/errors';

export interface FetchBounds {
  /** Names the other side in errors, as in `The source "DAM"`. */
  who: string;
  /** Asked about the first address and about every redirect. */
  allows(url: URL): boolean;
  /** For the whole exchange, redirects and body included. */
  timeoutMs: number;
  headers?: Record<string, string>;
}

export interface Fetched {
  status: number;
  headers: Headers;
  /** Throws when there is more than `maxBytes`, or when the time is up. */
  body(maxBytes: number): AsyncGenerator<Uint8Array>;
  discard(): Promise<void>;
}

const maxRedirects = 3;

/** The one way in which the media library fetches anything. */
export async function fetchWithin(first: URL, bounds: FetchBounds): Promise<Fetched> {
  const signal = AbortSignal.timeout(bounds.timeoutMs);
  let url = first;
  for (let hop = 0; hop <= maxRedirects; hop++) {
    if (!bounds.allows(url)) {
      const where = url.origin === first.origin ? url.pathname : url.origin;
      const detail = `${bounds.who} points to ${where}, outside the addresses that Backlot may fetch for it.`;
      throw new BacklotError('upstream', 'redirect_refused', detail);
    }
    const response = await fetch(url, {
      headers: { 'user-agent': 'Backlot', ...bounds.headers },
      redirect: 'manual',
      cache: 'no-store',
      signal,
    }).catch((error: unknown) => Promise.reject(unreachable(bounds, signal, error)));
    const discard = async () => response.body?.cancel().catch(() => undefined);

    const location = response.headers.get('location') ?? '';
    const isRedirect = [301, 302, 303, 307, 308].includes(response.status);
    if (!isRedirect || !URL.canParse(location, url)) {
      const { status, headers } = response;
      return { status, headers, discard, body: (max) => readBody(response, max, bounds, signal) };
    }
    await discard();
    url = new URL(location, url);
  }
  const detail = `${bounds.who} redirected more than ${maxRedirects} times.`;
  throw new BacklotError('upstream', 'redirect_refused', detail);
}

async function* readBody(
  response: Response,
  maxBytes: number,
  bounds: FetchBounds,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const reader = response.body?.getReader();
  if (!reader) return;
  const announced = Number(response.headers.get('content-length') ?? 0);
  try {
    for (let size = 0; announced <= maxBytes && size <= maxBytes;) {
      const { done, value } = await reader.read();
      if (done) return;
      size += value.length;
      if (size <= maxBytes) yield value;
    }
    const detail = `${bounds.who} sent more than the limit of ${formatBytes(maxBytes)}.`;
    throw new BacklotError('too_large', 'remote_too_large', detail);
  } catch (error) {
    throw isBacklotError(error) ? error : unreachable(bounds, signal, error);
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

const networkCauses: [RegExp, string][] = [
  [/^ECONNREFUSED$/, 'refused the connection'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'could not be reached: its host name was not found'],
  [
    /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/,
    'closed the connection before its answer was complete',
  ],
  [/TIME_?D?OUT$/, 'did not answer in time'],
  [/CERT|UNABLE_TO_VERIFY/, 'has a certificate that Backlot cannot trust'],
  [/^ERR_(SSL|TLS)_/, 'could not set up a secure connection'],
];

function unreachable(bounds: FetchBounds, signal: AbortSignal, cause: unknown): BacklotError {
  const code = codeOf(cause instanceof Error ? cause.cause : undefined) ?? '';
  const what = signal.aborted
    ? `did not answer within ${bounds.timeoutMs / 1000} seconds`
    : (networkCauses.find(([codes]) => codes.test(code))?.[1] ?? 'could not be reached');
  return new BacklotError('upstream', 'remote_unreachable', `${bounds.who} ${what}.`, { cause });
}
