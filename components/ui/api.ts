import { unstable_isUnrecognizedActionError as isUnknownAction } from 'next/navigation';
import type { ActionResult } from '@/lib/http/action';
import type { Problem } from '@/lib/http/problem';

export const unreachable: Problem = {
  type: 'about:blank',
  title: 'Unreachable',
  status: 503,
  code: 'unreachable',
  detail: 'Backlot did not answer. Check your connection, then try again.',
};

const outdated: Problem = {
  ...unreachable,
  code: 'page_outdated',
  detail: 'Backlot was updated after this page was opened. Copy what you typed, and reload.',
};

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

/** `fetch` under `/api/v1` with the sign-in cookie. A refusal is thrown as a `ProblemError`. */
export async function request(
  path: string,
  { json, ...init }: RequestInit & { json?: unknown } = {},
): Promise<Response> {
  const response = await fetch(path.startsWith('/') ? path : `/api/v1/${path}`, {
    ...(json !== undefined && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(json),
    }),
    ...init,
  }).catch((error: unknown) => {
    throw init.signal?.aborted ? error : new ProblemError(unreachable);
  });
  if (response.ok) return response;
  throw new ProblemError((await response.json().catch(() => unreachable)) as Problem);
}

/** Like `request`, giving the JSON reply. */
export async function api<Reply>(...call: Parameters<typeof request>): Promise<Reply> {
  const response = await request(...call);
  return (response.status === 204 ? undefined : await response.json()) as Reply;
}

function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return isUnknownAction(error) ? outdated : unreachable;
}

/** A server action rejects only when it cannot be reached; that becomes a problem too. */
export function settle<Output>(call: Promise<ActionResult<Output>>): Promise<ActionResult<Output>> {
  return call.catch((error: unknown) => ({
    ok: false,
    problem: problemOf(error),
  }));
}

/** For React Query, which wants failures thrown. */
export async function unwrap<Output>(call: Promise<ActionResult<Output>>): Promise<Output> {
  const result = await settle(call);
  if (!result.ok) throw new ProblemError(result.problem);
  return result.value;
}
