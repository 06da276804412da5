import { OAuthFailure } from './failure';
import { errorCode, excerpt } from './redact';
import { isThrottling } from './refusal';

export type Fields = Record<string, unknown>;

/** What a server answered, before any reading of it. */
export interface RawReply {
  status: number;
  body: string;
  retryAfterSeconds?: number;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value at a dotted path. A field whose own name has a dot wins. */
export function valueAt(fields: Fields, path: string): unknown {
  const step = (from: unknown, name: string): unknown =>
    typeof from === 'object' && from !== null && Object.hasOwn(from, name)
      ? (from as Fields)[name]
      : undefined;
  return step(fields, path) ?? path.split('.').reduce(step, fields);
}

export function textOf(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value.trim() !== '' ? value.trim() : undefined;
}

export function isForm(body: string): boolean {
  return /^[\w.%-]+=[^\s<]*$/.test(body.trim());
}

/** Reads JSON or a form by content, because servers label either as the other, or as HTML. */
export function decodeFields(body: string): Fields | undefined {
  const text = body.trim();
  if (isForm(text)) return Object.fromEntries(new URLSearchParams(text));
  try {
    const value: unknown = JSON.parse(text);
    return isFields(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const passingErrors = new Set([
  'server_error',
  'temporarily_unavailable',
  // Slack sends these with status 200.
  'service_unavailable',
  'internal_error',
]);

const isCode = /^[a-z]+(_[a-z]+)+$/i;

function complaintIn(fields: Fields, succeeded: boolean): { error?: string; description?: string } {
  const first = (...paths: string[]): string | undefined =>
    paths.map((path) => textOf(valueAt(fields, path))).find(Boolean);
  const error = fields.error ? (first('error', 'error.type', 'error.code') ?? 'error') : undefined;
  const description = first('error_description', 'error.message', 'message', 'errors.0.message');
  const hasFailed = error !== undefined || !succeeded;
  // Twitch has its code in `message`, and HubSpot in `status`.
  const code = [error, first('message'), first('status')].find((text) => isCode.test(text ?? ''));
  if (!hasFailed || !code) return { error, description };
  const named = code === error ? code : code.toLowerCase();
  return { error: named, description: description === code ? undefined : description };
}

/**
 * The fields of a successful reply; anything else throws. A refusal may send a person to authorize
 * again, so a gateway's error page, a wrong path or throttling is never read as one.
 */
export function readReply(reply: RawReply, secrets: string[], grantType?: string): Fields {
  const { status, retryAfterSeconds } = reply;
  const fields = decodeFields(reply.body);
  const succeeded = status >= 200 && status < 300;
  const { error, description } = complaintIn(fields ?? {}, succeeded);
  if (fields && succeeded && !error && fields.ok !== false) return fields;

  const code = error && errorCode(error, secrets);
  const words = description ?? (error ? '' : reply.body);
  const said = [code, excerpt(words, secrets)].filter(Boolean).join(': ');
  const message = `The server answered ${status}${said ? ` (${said})` : ''}.`;
  const facts = { error: code, status, retryAfterSeconds, grantType };
  // Not by `said` alone, where hiding a short secret may have cut the words up.
  const isThrottled =
    status === 429 || retryAfterSeconds !== undefined || isThrottling(`${said} ${description}`);
  if (status >= 500 || status === 408 || isThrottled || passingErrors.has(error ?? '')) {
    throw new OAuthFailure('outage', message, facts);
  }
  const refused = succeeded || status === 400 || status === 401 || (status === 403 && error);
  // glewlwyd refuses a wrong secret without a word, and Twitch with a 403 that has no code.
  const isAboutClient =
    (status === 401 || status === 403) && (said === '' || (fields && /client/i.test(said)));
  throw new OAuthFailure(
    (fields && refused) || isAboutClient ? 'refused' : 'unreadable',
    message,
    facts,
  );
}
