import type { ActionResult } from '@/lib/http/action';
import type { Problem } from '@/lib/http/problem';
import type { Impact } from '@/lib/platform/impact';
import {
  confirmationCookie,
  confirmationOf,
  confirmationRequired,
} from '@/lib/platform/impact-confirmation';
import { settle } from './api';
import { askAboutImpact } from './impact-question';

type Call<Output> = () => Promise<ActionResult<Output>>;

/** Calls an action with the person's agreement to an impact, and asks them nothing. */
async function withConfirmation<Output>(
  impact: readonly Impact[] | undefined,
  call: Call<Output>,
): Promise<ActionResult<Output>> {
  if (!impact) return settle(call());
  const cookie = `${confirmationCookie}=${confirmationOf(impact)}; path=/; samesite=strict`;
  document.cookie = `${cookie}; max-age=60`;
  const result = await settle(call());
  document.cookie = `${cookie}; max-age=0`;
  return result;
}

/** The impact that the server wants confirmed, if that is why it refused. */
export function impactToConfirm(problem: Problem): Impact[] | undefined {
  return problem.code === confirmationRequired ? (problem.impact as Impact[]) : undefined;
}

/**
 * Calls a server action that changes something. If the change would remove, break, suspend or grant
 * more than `shown`, the server rolls it back, the person is asked, and `call` is repeated.
 */
export async function perform<Output>(
  call: Call<Output>,
  shown?: readonly Impact[],
): Promise<ActionResult<Output>> {
  const result = await withConfirmation(shown, call);
  const impact = !result.ok && impactToConfirm(result.problem);
  return impact && (await askAboutImpact(impact)) ? perform(call, impact) : result;
}

/** The person saw the change's impact and cancelled, so there is no error to show. */
export function isDeclined(problem: Problem): boolean {
  return problem.code === confirmationRequired;
}
