import { useState } from 'react';
import { toast } from 'sonner';
import type { Action, ActionResult } from '@/lib/http/action';
import { settle } from './api';

export interface Outcome<Output> {
  /** The toast that says it worked. */
  success?: string | ((value: Output) => string);
  onSuccess?(value: Output): void | Promise<void>;
}

export async function celebrate<Output>(outcome: Outcome<Output>, value: Output): Promise<void> {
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
    const result = await settle(action(input));
    if (result.ok) await celebrate(outcome, result.value);
    else toast.error(result.problem.detail);
    setBusy(false);
    return result;
  }
  return { run, busy };
}
