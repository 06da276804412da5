import { useState } from 'react';
import { toast } from 'sonner';
import type { Action, ActionResult, ActionSuccess } from '@/lib/http/action';
import { isDeclined, perform } from './perform';

export interface Outcome<Output> {
  /** The toast that says it worked. */
  success?: string | ((value: Output) => string);
  onSuccess?(value: Output): void | Promise<void>;
}

/** Shows that an action worked, and goes on from it. */
export async function reportSuccess<Output>(
  outcome: Outcome<Output>,
  { value }: ActionSuccess<Output>,
): Promise<void> {
  const { success } = outcome;
  if (success) toast.success(typeof success === 'string' ? success : success(value));
  await outcome.onSuccess?.(value);
}

/** Runs a server action from a button. A refusal is shown as a toast. */
export function useAction<Input, Output>(
  action: Action<Input, Output>,
  outcome: Outcome<Output> = {},
): { run(input: Input): Promise<ActionResult<Output>>; busy: boolean } {
  const [busy, setBusy] = useState(false);
  async function run(input: Input): Promise<ActionResult<Output>> {
    setBusy(true);
    const result = await perform(() => action(input));
    if (result.ok) await reportSuccess(outcome, result);
    else if (!isDeclined(result.problem)) toast.error(result.problem.detail);
    setBusy(false);
    return result;
  }
  return { run, busy };
}
