import { OAuthFailure } from './failure';
import { errorCode, excerpt } from './redact';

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
  'ratelimited',
  'service_unavailable',
  'internal_error',
]);

function complaintIn(fields: Fields): { error?: string; description?: string } {
  const first = (...paths: string[]): string | undefined =>
    paths.map((path) => textOf(valueAt(fields, path))).find(Boolean);
  return {
    error: fields.error ? (first('error', 'error.type', 'error.code') ?? 'error') : undefined,
    description: first('error_description', 'error.message', 'message', 'errors.0.message'),
  };
}

/**
 * The fields of a successful reply; anything else throws. Only a refusal may cost a refresh token,
 * so a gateway's error page or a wrong path is never read as one.
 */
export function readReply(reply: RawReply, secrets: string[], grantType?: string): Fields {
  const { status, retryAfterSeconds } = reply;
  const fields = decodeFields(reply.body);
  const { error, description } = complaintIn(fields ?? {});
  const succeeded = status >= 200 && status < 300;
  if (fields && succeeded && !error && fields.ok !== false) return fields;

  const code = error && errorCode(error, secrets);
  const words = description ?? (error ? '' : reply.body);
  const said = [code, excerpt(words, secrets)].filter(Boolean).join(': ');
  const message = `The server answered ${status}${said ? ` (${said})` : ''}.`;
  const facts = { error: code, status, retryAfterSeconds, grantType };
  if (status >= 500 || status === 408 || status === 429 || passingErrors.has(error ?? '')) {
    throw new OAuthFailure('outage', message, facts);
  }
  const refused = succeeded || status === 400 || status === 401 || (status === 403 && error);
  throw new OAuthFailure(fields && refused ? 'refused' : 'unreadable', message, facts);
}
