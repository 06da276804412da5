import type { ActionResult } from '@/lib/http/action';
import type { Problem } from '@/lib/http/problem';
import { settle } from './api';

/** Calls a server action that changes something. `call` must be safe to repeat. */
export function perform<Output>(
  call: () => Promise<ActionResult<Output>>,
): Promise<ActionResult<Output>> {
  return settle(call());
}

/** The person saw the change's impact and cancelled, so there is no error to show. */
export function isDeclined(problem: Problem): boolean {
  return problem.code === 'confirmation_required';
}
