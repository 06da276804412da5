import { codeOf, isBacklotError, messageOf } from '@/lib/platform/errors';
import { describeFailure, fetchOnce } from '@/lib/platform/outgoing-http';
import { OAuthFailure } from './failure';
import { excerpt, hidden, hideUnknownText, redactFields } from './redact';
import { decodeFields, isForm, type RawReply } from './reply';

const maxReplyBytes = 256 * 1024;

/** One request and its reply, with every credential hidden. */
export interface Exchange {
  method: string;
  url: string;
  headers: Record<string, string>;
  requestBody?: string;
  /** Absent when no reply came. */
  status?: number;
  replyBody: string;
  /** Absent for what a person's browser sent. */
  milliseconds?: number;
}

export interface Outgoing {
  method: string;
  headers: Record<string, string>;
  body?: string;
}

export interface Channel {
  /** Ends every request of one piece of work, however many it takes. */
  signal: AbortSignal;
  /** What must not appear in a message or an exchange. It grows as the work meets more. */
  secrets: string[];
  onExchange?: (exchange: Exchange) => void;
}

function retryAfterOf(response: Response): number | undefined {
  const header = response.headers.get('retry-after') ?? '';
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return seconds > 0 ? Math.ceil(seconds) : undefined;
}

/** Reads no more than a token reply can need; the start of a long error page is enough. */
export async function toRawReply(response: Response): Promise<RawReply> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let body = '';
  for (let size = 0; reader;) {
    const { done, value } = await reader.read();
    if (done) break;
    body += decoder.decode(value, { stream: true });
    size += value.length;
    if (size > maxReplyBytes) await reader.cancel();
  }
  return { status: response.status, body, retryAfterSeconds: retryAfterOf(response) };
}

/** A form or a query as a `name=value` to a line, with every credential hidden. */
export function shownForm(fields: unknown, secrets: string[]): string {
  const shown = Object.entries(redactFields(fields, secrets) as Record<string, string>);
  return shown.map((pair) => pair.join('=')).join('\n');
}

function shownBody(body: string, secrets: string[], mayGrant = false): string {
  const fields = decodeFields(body);
  if (!fields) return excerpt(body, secrets, 400);
  const shown = mayGrant ? hideUnknownText(fields) : fields;
  const text = isForm(body)
    ? shownForm(shown, secrets)
    : JSON.stringify(redactFields(shown, secrets), null, 2);
  return text.slice(0, 4000);
}

function shownHeaders({ headers }: Outgoing, secrets: string[]): Record<string, string> {
  const shown = Object.entries(headers).map(([name, value]) => {
    if (name === 'authorization') return [name, `${value.split(' ')[0]} ${hidden}`] as const;
    return [name, name === 'content-type' ? value : excerpt(value, secrets)] as const;
  });
  return Object.fromEntries(shown);
}

export function unreachable(url: string, error: unknown, channel: Channel): OAuthFailure {
  const { host } = new URL(url);
  if (channel.signal.aborted) return new OAuthFailure('outage', `${host} did not answer in time.`);
  const cause = error instanceof Error ? (error.cause ?? error) : error;
  const reason = codeOf(cause) ?? excerpt(messageOf(cause), channel.secrets);
  const what = describeFailure(error) ?? 'could not be reached';
  // The words for a proxy's failure are complete without a code.
  const suffix = isBacklotError(error, 'proxy_failed') ? '' : ` (${reason})`;
  return new OAuthFailure('outage', `${host} ${what}${suffix}.`);
}

/** Sends one request. A redirect is never followed: it would take the credentials elsewhere. */
export async function send(url: string, outgoing: Outgoing, channel: Channel): Promise<RawReply> {
  const started = performance.now();
  const record = (replyBody: string, status?: number): void =>
    channel.onExchange?.({
      method: outgoing.method,
      url,
      headers: shownHeaders(outgoing, channel.secrets),
      requestBody: outgoing.body && shownBody(outgoing.body, channel.secrets),
      status,
      replyBody,
      milliseconds: Math.round(performance.now() - started),
    });
  try {
    const request = { ...outgoing, signal: channel.signal };
    const reply = await toRawReply(await fetchOnce(new URL(url), request));
    const mayGrant = outgoing.method === 'POST' && reply.status < 300;
    record(shownBody(reply.body, channel.secrets, mayGrant), reply.status);
    return reply;
  } catch (error) {
    const failure = unreachable(url, error, channel);
    record(failure.message);
    throw failure;
  }
}

/** A reply in the shape that oauth4webapi and extensions expect. */
export function toResponse({ status, body, retryAfterSeconds }: RawReply): Response {
  return new Response([204, 205, 304].includes(status) ? null : body, {
    status: status > 599 ? 599 : status,
    headers: retryAfterSeconds ? { 'retry-after': String(retryAfterSeconds) } : {},
  });
}
