import { refresh } from 'next/cache';
import { cookies, headers } from 'next/headers';
import type { Actor } from '@/lib/access/actor';
import { confirmationCookie } from '@/lib/platform/impact-confirmation';
import { requireSameOrigin, unauthenticated } from './authenticate';
import { withConfirmation, type ChangeReport } from './confirm-impact';
import { toProblem, toShownError, type Problem } from './problem';
import { actorOfCookie } from './session-cookie';

export interface ActionSuccess<Output> extends ChangeReport {
  ok: true;
  value: Output;
}

/** Next hides a thrown error's message in production, so actions return their problems. */
export type ActionResult<Output> = ActionSuccess<Output> | { ok: false; problem: Problem };

export type Action<Input, Output = unknown> = (input: Input) => Promise<ActionResult<Output>>;

interface Options {
  /** False for an action that changes nothing on the page, or that deletes the page's subject. */
  refresh?: boolean;
}

function toAction<Input, Output>(
  run: (input: Input, headers: Headers) => Promise<Omit<ActionSuccess<Output>, 'ok'>>,
): Action<Input, Output> {
  return async (input) => {
    const requestHeaders = await headers();
    try {
      requireSameOrigin(requestHeaders);
      return { ok: true, ...(await run(input, requestHeaders)) };
    } catch (error) {
      const shown = toShownError(error, requestHeaders.get('x-request-id'));
      return { ok: false, problem: toProblem(shown) };
    }
  };
}

/** A server action that anyone may call; it checks its own token. */
export function publicAction<Input, Output>(
  run: (input: Input, headers: Headers) => Promise<Output>,
): Action<Input, Output> {
  return toAction(async (input, requestHeaders) => ({ value: await run(input, requestHeaders) }));
}

/**
 * Turns a use case into a server action for the signed-in user, and refreshes their page. A change
 * with a harmful impact is rolled back until they have confirmed it; see `components/ui/perform.ts`.
 */
export function action<Input, Output>(
  run: (actor: Actor, input: Input) => Output | Promise<Output>,
  options: Options = {},
): Action<Input, Output> {
  return toAction(async (input: Input, requestHeaders) => {
    const actor = await actorOfCookie(requestHeaders);
    if (!actor)
      throw unauthenticated('You are signed out. Sign in in another tab, then try again.');
    const confirmation = (await cookies()).get(confirmationCookie)?.value;
    const outcome = await withConfirmation(actor, confirmation, () => run(actor, input));
    if (options.refresh !== false) refresh();
    return outcome;
  });
}
