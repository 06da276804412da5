import { useId, useState } from 'react';
import {
  useForm,
  type DefaultValues,
  type FieldValues,
  type Path,
  type UseFormReturn,
} from 'react-hook-form';
import { noVersion } from '@/lib/access/stale-edit';
import type { ActionResult } from '@/lib/http/action';
import type { Problem } from '@/lib/http/problem';
import type { FieldError } from '@/lib/platform/errors';
import { useDialog } from './dialog';
import {
  cancelSave,
  finishSave,
  hasEdits,
  load,
  overwrite,
  startSave,
  submissionOf,
} from './draft';
import { isDeclined, perform } from './perform';
import { useDiscardRequests } from './unsaved-changes';
import { reportSuccess, type Outcome } from './use-action';
import { useFormDraft, type FormHistory } from './use-form-draft';

interface Options<Values, Output> extends Outcome<Output> {
  /** What is stored. The form follows it, except while it holds unsaved changes. */
  values: Values;
  /** The version of `values`, for stale-edit detection. */
  version?: number;
  /** The version that a save stored. Needed only where that is not the result's own `version`. */
  savedVersion?(value: Output): number;
  /** True if `version` also counts changes that this form neither shows nor writes. */
  sharesVersion?: boolean;
  /** `version` is the one that the edit began from, or the one that the person chose to overwrite. */
  submit(values: Values, version: number | undefined): Promise<ActionResult<Output>>;
}

export interface Failure {
  problem: Problem;
  /** The errors that no field on the screen shows. */
  unplaced: FieldError[];
  /** Whether the form edits something stored, which someone else can delete. */
  isStored: boolean;
}

export interface ActionForm<Values extends FieldValues> extends UseFormReturn<Values> {
  id: string;
  failure: Failure | null;
  history: FormHistory;
  /** `overwrite` replaces the version that the last save conflicted with. */
  save(options?: { overwrite?: boolean }): Promise<void>;
  /** Drops the edits and the undo history, and shows what the page last received. */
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

function versionIn(value: unknown): number | undefined {
  const version = typeof value === 'object' && value && 'version' in value && value.version;
  return typeof version === 'number' ? version : undefined;
}

/** A react-hook-form whose validation is the server's: each error lands on the field it names. */
export function useActionForm<Values extends FieldValues, Output>(
  options: Options<Values, Output>,
): ActionForm<Values> {
  const { values, version } = options;
  const id = useId();
  const form = useForm<Values>({ defaultValues: values as DefaultValues<Values> });
  const [failure, setFailure] = useState<Failure | null>(null);
  const { update, history } = useFormDraft(form, { values, version }, options.sharesVersion);
  const dialog = useDialog();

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
    const unplaced = placed.flatMap(({ error, field }) => (field ? [] : error));
    setFailure({ problem, unplaced, isStored: version !== undefined });
    focusFirst(
      id,
      placed.map(({ field }) => field),
    );
  }

  async function send(): Promise<void> {
    const submission = submissionOf(update((draft) => draft));
    update((draft) => startSave(draft, submission));
    // The form opened on nothing, and someone has created its subject since.
    const from = submission.version ?? (version === undefined ? undefined : noVersion);
    const result = await perform(() => options.submit(structuredClone(submission.values), from));
    if (!result.ok) {
      update((draft) => cancelSave(draft, submission));
      return isDeclined(result.problem) ? undefined : fail(result.problem);
    }
    const saved =
      version === undefined ? undefined : (options.savedVersion ?? versionIn)(result.value);
    const draft = update((current) => finishSave(current, submission, saved));
    // Going on would close the dialog on what was typed during the save.
    const staysOpen = dialog && version !== undefined && hasEdits(draft);
    await reportSuccess(staysOpen ? { ...options, onSuccess: undefined } : options, result);
  }

  function save(how: { overwrite?: boolean } = {}): Promise<void> {
    const theirs = failure?.problem.currentVersion;
    if (how.overwrite) {
      update((draft) => overwrite(draft, typeof theirs === 'number' ? theirs : noVersion));
    }
    form.clearErrors();
    setFailure(null);
    return form.handleSubmit(send)();
  }

  function discard(): void {
    setFailure(null);
    form.clearErrors();
    update((draft) => load(draft.latest));
  }

  useDiscardRequests(discard);

  return { ...form, id, failure, history, save, discard };
}
