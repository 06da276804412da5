import type { Dispatcher } from 'undici';
import { formatBytes } from './bytes';
import { BacklotError, codeOf, isBacklotError, messageOf } from './errors';
import { processWide } from './process-wide';
import { proxyFor, type ProxySetting } from './proxy';

export interface OutgoingRequest {
  method?: string;
  headers: Record<string, string>;
  body?: string;
  /** Ends the request, and the reading of its reply. */
  signal: AbortSignal;
}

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

const proxyAgents = processWide('proxyAgents', () => new Map<string, Dispatcher>());

/** Node's own `fetch` knows no proxies, so undici is loaded where one is set. */
async function fetchByProxy(
  url: URL,
  request: OutgoingRequest,
  { variable, address }: ProxySetting,
): Promise<Response> {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw proxyFailure(variable, 'is not an address such as http://proxy.example.org:3128');
  }
  const undici = await import('undici');
  // Many proxies open tunnels to port 443 only, so plain HTTP is sent without one.
  const dispatcher =
    proxyAgents().get(address) ?? new undici.ProxyAgent({ uri: address, proxyTunnel: false });
  proxyAgents().set(address, dispatcher);
  try {
    const response = await undici.fetch(url, { ...request, redirect: 'manual', dispatcher });
    return response as unknown as Response;
  } catch (error) {
    const fault = faultOfProxy(rootCause(error));
    throw fault ? proxyFailure(variable, fault, error) : error;
  }
}

/**
 * Sends one request, through the environment's proxy if there is one. It follows no redirect and
 * never tries again, so a server sees the request at most once.
 */
export function fetchOnce(url: URL, request: OutgoingRequest): Promise<Response> {
  const proxy = proxyFor(url, process.env);
  if (proxy) return fetchByProxy(url, request, proxy);
  return fetch(url, { ...request, redirect: 'manual', cache: 'no-store' });
}

/** Gets a resource within limits on its time, its size and where it may redirect. */
export async function fetchWithin(first: URL, bounds: FetchBounds): Promise<Fetched> {
  const signal = AbortSignal.timeout(bounds.timeoutMs);
  let url = first;
  for (let hop = 0; hop <= maxRedirects; hop++) {
    if (!bounds.allows(url)) {
      const where = url.origin === first.origin ? url.pathname : url.origin;
      const detail = `${bounds.who} points to ${where}, outside the addresses that Backlot may fetch for it.`;
      throw new BacklotError('upstream', 'redirect_refused', detail);
    }
    const headers = { 'user-agent': 'Backlot', ...bounds.headers };
    const response = await fetchOnce(url, { headers, signal }).catch((error: unknown) =>
      Promise.reject(unreachable(bounds, signal, error)),
    );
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

/** `fetch` wraps what went wrong, once or twice. */
function rootCause(error: unknown): unknown {
  const isWrapper = error instanceof Error && !codeOf(error) && error.cause instanceof Error;
  return isWrapper ? rootCause(error.cause) : error;
}

function proxyFailure(variable: string, fault: string, cause?: unknown): BacklotError {
  const what = `could not be reached: the proxy in ${variable} ${fault}`;
  return new BacklotError('upstream', 'proxy_failed', what, { cause });
}

/** Behind a proxy, Backlot looks up and connects to the proxy alone. */
function faultOfProxy(cause: unknown): string | undefined {
  const status = /^Proxy .*\((\d{3})\)/.exec(messageOf(cause))?.[1];
  if (status)
    return status === '407' ? 'wants a valid user name and password' : `answered ${status}`;
  const code = codeOf(cause) ?? '';
  if (/^(ENOTFOUND|EAI_AGAIN)$/.test(code)) return 'has a host name that was not found';
  if (code === 'ECONNREFUSED') return 'refused the connection';
  return /^(E(HOST|NET)UNREACH|UND_ERR_PRX_CONN)$/.test(code) ? 'is not answering' : undefined;
}

/** What the other side did, in words that follow its name, as in `refused the connection`. */
export function describeFailure(error: unknown): string | undefined {
  if (isBacklotError(error, 'proxy_failed')) return error.message;
  const code = codeOf(rootCause(error)) ?? '';
  return networkCauses.find(([codes]) => codes.test(code))?.[1];
}

function unreachable(bounds: FetchBounds, signal: AbortSignal, cause: unknown): BacklotError {
  const what = signal.aborted
    ? `did not answer within ${bounds.timeoutMs / 1000} seconds`
    : (describeFailure(cause) ?? 'could not be reached');
  return new BacklotError('upstream', 'remote_unreachable', `${bounds.who} ${what}.`, { cause });
}
