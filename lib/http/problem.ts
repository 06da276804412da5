import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { BacklotError, isBacklotError, type ErrorKind } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { asOutage } from '@/lib/platform/outage';

const statuses: Record<ErrorKind, number> = {
  malformed: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  wrong_method: 405,
  conflict: 409,
  gone: 410,
  stale: 412,
  too_large: 413,
  unsupported: 415,
  invalid: 422,
  throttled: 429,
  internal: 500,
  upstream: 502,
  unavailable: 503,
};

/** RFC 9457. */
export const problemSchema = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: z.number(),
  code: z.string(),
  detail: z.string(),
  errors: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
});

export type Problem = z.infer<typeof problemSchema>;

/** An unforeseen error's message may hold anything, so it goes to the log and not to the caller. */
export function toShownError(error: unknown, requestId?: string | null): BacklotError {
  if (isBacklotError(error)) return error;
  log().error({ err: error, requestId }, 'A request failed');
  const where = requestId ? `under request ${requestId}` : 'with its cause';
  const detail = `Something went wrong on the server. It is in the log ${where}.`;
  return asOutage(error) ?? new BacklotError('internal', 'internal_error', detail);
}

export function toProblem(error: BacklotError): Problem {
  const status = statuses[error.kind];
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    code: error.code,
    detail: error.message,
    ...(error.errors && { errors: error.errors }),
    ...error.extra,
  };
}

export function problemResponse(error: unknown, request?: Request): Response {
  const shown = toShownError(error, request?.headers.get('x-request-id'));
  const problem = toProblem(shown);
  // Callers rely on every 422 having the list, also where no one field is at fault.
  if (shown.kind === 'invalid') problem.errors ??= [{ path: '', message: problem.detail }];
  const headers = new Headers({
    'content-type': 'application/problem+json',
    'cache-control': 'no-store',
  });
  if (shown.kind === 'unauthenticated') headers.set('www-authenticate', 'Bearer');
  if (shown.retryAfterSeconds) headers.set('retry-after', String(shown.retryAfterSeconds));
  return new Response(JSON.stringify(problem), { status: problem.status, headers });
}
