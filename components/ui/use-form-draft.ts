import { useLayoutEffect, useRef } from 'react';
import type { FieldValues, Path, UseFormReturn } from 'react-hook-form';
import {
  checkpoint,
  edit,
  isSame,
  load,
  receive,
  takeStep,
  type Draft,
  type Stored,
} from './draft';
import { useCurrentState } from './use-current-state';

/** Undo within a form. `View` is what an editor shows beside the values, such as its selection. */
export interface FormHistory<View = unknown> {
  /** Call it before an edit of this top-level field that can be undone. */
  checkpoint(name: string, view: View): void;
  /** Takes the present view and gives the earlier one. Absent while there is nothing to undo. */
  undo?: (view: View) => View;
  redo?: (view: View) => View;
}

interface FormDraft<Values> {
  update(change: (draft: Draft<Values>) => Draft<Values>): Draft<Values>;
  history: FormHistory;
}

/** Keeps a react-hook-form and its draft in step. The form holds the values between updates. */
export function useFormDraft<Values extends FieldValues>(
  form: UseFormReturn<Values>,
  stored: Stored<Values, number | undefined>,
  sharesVersion?: boolean,
): FormDraft<Values> {
  const [draft, updateDraft] = useCurrentState(() => load(stored));

  function show(before: Draft<Values>, { base, values }: Draft<Values>): void {
    const isLoaded = values === base.values && !isSame(values, before.values);
    if (isLoaded) return form.reset(values);
    if (!isSame(base.values, before.base.values)) form.reset(base.values, { keepValues: true });
    for (const name of Object.keys(values) as Path<Values>[]) {
      if (isSame(values[name], before.values[name])) continue;
      form.setValue(name, values[name], { shouldDirty: true, shouldValidate: true });
    }
  }

  function update(change: (draft: Draft<Values>) => Draft<Values>): Draft<Values> {
    const before = updateDraft((current) => edit(current, structuredClone(form.getValues())));
    const after = updateDraft(change);
    show(before, after);
    return after;
  }

  const received = useRef(stored);
  // Before the next keystroke, which a later effect would not know of and would wipe out.
  useLayoutEffect(() => {
    if (isSame(received.current, stored)) return;
    received.current = stored;
    update((current) => receive(current, stored, sharesVersion));
  });

  function stepper(direction: 'undo' | 'redo'): FormHistory['undo'] {
    const step = draft[direction].at(-1);
    if (!step) return undefined;
    return (view) => {
      update((current) => takeStep(current, direction, view));
      return step.view;
    };
  }

  const history: FormHistory = {
    checkpoint: (name, view) => void update((current) => checkpoint(current, [name], view)),
    undo: stepper('undo'),
    redo: stepper('redo'),
  };
  return { update, history };
}
