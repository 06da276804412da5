import { useId, useLayoutEffect, useRef, useState } from 'react';
import {
  useForm,
  type DefaultValues,
  type FieldValues,
  type Path,
  type UseFormReturn,
} from 'react-hook-form';
import type { ActionResult } from '@/lib/http/action';
import type { Problem } from '@/lib/http/problem';
import type { FieldError } from '@/lib/platform/errors';
import { isDeclined, perform } from './perform';
import { useDiscardRequests } from './unsaved-changes';
import { reportSuccess, type Outcome } from './use-action';

interface Options<Values, Output> extends Outcome<Output> {
  /** What is stored. The form follows it, except while it holds unsaved changes. */
  values: Values;
  /** The version of `values`, for stale-edit detection. */
  version?: number;
  /** `version` is the one that the edit began from, or undefined if the person chose to overwrite. */
  submit(values: Values, version: number | undefined): Promise<ActionResult<Output>>;
}

export interface Failure {
  problem: Problem;
  /** The errors that no field on the screen shows. */
  unplaced: FieldError[];
}

export interface ActionForm<Values extends FieldValues> extends UseFormReturn<Values> {
  id: string;
  failure: Failure | null;
  save(options?: { overwrite?: boolean }): Promise<void>;
  discard(): void;
}

function fieldsOf(formId: string): HTMLElement[] {
  return [
    ...(document.getElementById(formId)?.querySelectorAll<HTMLElement>('[data-field]') ?? []),
  ];
}

/** The innermost field whose name is the error's path, or the start of it. */
function fieldFor(formId: string, path: string): HTMLElement | undefined {
  return fieldsOf(formId).findLast(({ dataset }) => `${path}.`.startsWith(`${dataset.field}.`));
}

/** Focuses the wrong field that comes first on the screen, whatever order the server named them in. */
function focusFirst(formId: string, wrong: (HTMLElement | undefined)[]): void {
  const first = fieldsOf(formId).find((field) => wrong.includes(field));
  first?.closest('details')?.setAttribute('open', '');
  const control =
    first?.querySelector<HTMLElement>('input, select, textarea, [contenteditable]') ??
    first?.querySelector('button');
  control?.focus();
}

/** What `submit` returns for a mistake that the server would not see as one. */
export function refuseField(path: string, message: string): { ok: false; problem: Problem } {
  const errors = [{ path, message }];
  const problem = { type: 'about:blank', title: 'Invalid', status: 422, code: 'invalid_input' };
  return { ok: false, problem: { ...problem, detail: message, errors } };
}

/** A react-hook-form whose validation is the server's: each error lands on the field it names. */
export function useActionForm<Values extends FieldValues, Output>(
  options: Options<Values, Output>,
): ActionForm<Values> {
  const { values, version } = options;
  const id = useId();
  const form = useForm<Values>({ defaultValues: values as DefaultValues<Values> });
  const [failure, setFailure] = useState<Failure | null>(null);
  const { isDirty } = form.formState;
  const stored = JSON.stringify(values);
  const base = useRef({ stored, version, replacedByUs: false });

  // Before the next keystroke, which a later effect would not know of and would wipe out.
  useLayoutEffect(() => {
    const from = base.current;
    if (from.stored === stored && from.version === version) return;
    // A version that changed none of the form's values, such as a replaced file, is no conflict.
    if (from.stored !== stored && isDirty && !from.replacedByUs) return;
    base.current = { stored, version, replacedByUs: false };
    // What was typed while a save was under way stays, as an edit of the version just saved.
    form.reset(values, { keepValues: isDirty });
  });

  /** A machine name is blank because its label is, so the label is the field to fill in. */
  function blameLabel(error: FieldError): FieldError {
    const input = fieldFor(id, error.path)?.querySelector<HTMLElement>('[data-follows]');
    const path = input?.dataset.follows;
    const isBlank = path && !String(form.getValues(path as Path<Values>) ?? '').trim();
    return isBlank ? { path, message: 'This is required.' } : error;
  }

  function fail(problem: Problem): void {
    const placed = (problem.errors ?? []).map(blameLabel).map((error) => ({
      error,
      field: fieldFor(id, error.path),
    }));
    for (const { error, field } of placed.toReversed()) {
      if (field) form.setError(field.dataset.field as Path<Values>, { message: error.message });
    }
    setFailure({ problem, unplaced: placed.flatMap(({ error, field }) => (field ? [] : error)) });
    focusFirst(
      id,
      placed.map(({ field }) => field),
    );
  }

  function save({ overwrite = false } = {}): Promise<void> {
    form.clearErrors();
    setFailure(null);
    return form.handleSubmit(async (typed) => {
      const from = base.current;
      const result = await perform(() =>
        options.submit(typed, overwrite ? undefined : from.version),
      );
      if (!result.ok) return isDeclined(result.problem) ? undefined : fail(result.problem);
      from.replacedByUs = true;
      form.reset(typed, { keepValues: JSON.stringify(form.getValues()) !== JSON.stringify(typed) });
      await reportSuccess(options, result);
    })();
  }

  function discard(): void {
    setFailure(null);
    form.reset();
  }

  useDiscardRequests(discard);

  return { ...form, id, failure, save, discard };
}
