import { useState } from 'react';
import { toast } from 'sonner';
import type { Action, ActionResult, ActionSuccess } from '@/lib/http/action';
import { isDeclined, perform } from './perform';

export interface Outcome<Output> {
  /** The toast that says it worked. */
  success?: string | ((value: Output) => string);
  onSuccess?(value: Output): void | Promise<void>;
}

let undoChange: ((entries: number[]) => void) | undefined;

/** Says who carries out a toast's Undo. Gives the function that ends that. */
export function onUndoRequest(handler: (entries: number[]) => void): () => void {
  undoChange = handler;
  return () => void (undoChange = undefined);
}

/** Shows that an action worked, with what else it altered and a way to undo it, and goes on. */
export async function reportSuccess<Output>(
  outcome: Outcome<Output>,
  { value, impact = [], undo, keepsSecret }: ActionSuccess<Output>,
): Promise<void> {
  const { success } = outcome;
  if (success) {
    const notes = impact.map(({ summary }) => summary);
    if (keepsSecret) notes.push('Undo does not take back the new secret or password');
    toast.success(typeof success === 'string' ? success : success(value), {
      description: notes.join('; ') || undefined,
      ...(undo && { action: { label: 'Undo', onClick: () => undoChange?.(undo) }, duration: 8000 }),
    });
  }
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
