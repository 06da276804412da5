import { useRouter } from 'next/navigation';
import { useEffectEvent, useLayoutEffect, useState, useTransition } from 'react';
import {
  cancelSave,
  edit,
  finishSave,
  hasConflict,
  hasEdits,
  load,
  overwrite,
  receive,
  startSave,
  submissionOf,
  type Draft,
} from '@/components/ui/draft';
import { isDeclined, perform } from '@/components/ui/perform';
import { useDiscardRequests, useUnsavedChanges } from '@/components/ui/unsaved-changes';
import { reportSuccess } from '@/components/ui/use-action';
import { useCurrentState } from '@/components/ui/use-current-state';
import type { Problem } from '@/lib/http/problem';
import type { LayerSettings } from '@/lib/realms/layer-settings';
import { valueIn } from '@/lib/realms/schemas';
import {
  errorsByVariable,
  storedOf,
  toChange,
  type ChangeLayer,
  type LayerField,
  type Text,
  type Version,
} from './layer-change';

type SettingDraft = Draft<Text, Version>;

export interface LayerEdits {
  /** The variables that Save would send. */
  edited: ReadonlySet<string>;
  errors: ReadonlyMap<string, string>;
  /** A failure that belongs to no field. */
  failure: string;
  /** Whether the layer's site or realm was deleted, so that no save can succeed. */
  isDeleted: boolean;
  busy: boolean;
  text(field: LayerField): Text;
  /** Whether someone else has saved this variable since its edit began. */
  isContested(field: LayerField): boolean;
  edit(field: LayerField, text: Text): void;
  /** Lets an edit replace what someone else has saved since it began. */
  insist(field: LayerField): void;
  /** Drops one edit, or all. */
  discard(field?: LayerField): void;
  /** Saves the given field, edited or not, or else all that are edited. */
  save(only?: LayerField): void;
}

/**
 * The unsaved changes to one layer, as one draft for each field that was touched. Only edited fields
 * are sent, so two people can work on different settings of one site.
 */
export function useLayerEdits(
  layer: LayerSettings,
  fields: readonly LayerField[],
  changeAction: ChangeLayer,
  onSaved?: () => void,
): LayerEdits {
  const router = useRouter();
  const [drafts, setDrafts] = useCurrentState(() => new Map<string, SettingDraft>());
  const [errors, setErrors] = useState<ReadonlyMap<string, string>>(new Map());
  const [problem, setProblem] = useState<Problem>();
  const [busy, startTransition] = useTransition();
  const draftOf = (field: LayerField, among = drafts): SettingDraft =>
    among.get(field.variable.name) ?? load(storedOf(field));
  const touched = fields.filter(({ variable }) => drafts.has(variable.name));
  const edited = touched.filter((field) => {
    const draft = draftOf(field);
    return hasEdits(draft) || draft.saving || draft.overwrites || (!busy && hasConflict(draft));
  });

  function update(field: LayerField, change: (draft: SettingDraft) => SettingDraft): SettingDraft {
    const { name } = field.variable;
    return draftOf(
      field,
      setDrafts((all) => new Map(all).set(name, change(draftOf(field, all)))),
    );
  }

  function correct(field: LayerField, change: (draft: SettingDraft) => SettingDraft): void {
    update(field, change);
    setErrors(new Map([...errors].filter(([name]) => name !== field.variable.name)));
  }

  function discard(field?: LayerField): void {
    setProblem(undefined);
    if (field) return correct(field, () => load(storedOf(field)));
    setDrafts(() => new Map());
    setErrors(new Map());
  }

  const onRefresh = useEffectEvent(() => {
    for (const field of touched) update(field, (draft) => receive(draft, storedOf(field)));
  });
  useLayoutEffect(() => onRefresh(), [layer]);
  useUnsavedChanges(touched.some((field) => hasEdits(draftOf(field))));
  useDiscardRequests(discard);

  function save(only?: LayerField): void {
    if (busy) return;
    const current = setDrafts((all) => all);
    const sent = new Map(
      (only ? [only] : edited).map((field) => [field, submissionOf(draftOf(field, current))]),
    );
    const { change, errors: unreadable } = toChange(sent);
    setErrors(unreadable);
    setProblem(undefined);
    if (unreadable.size > 0) return;
    for (const [field, submission] of sent) update(field, (draft) => startSave(draft, submission));
    // The transition lasts until the page shows what was saved.
    startTransition(async () => {
      const result = await perform(() =>
        changeAction({ realm: layer.realm, key: layer.key, ...change }),
      );
      const after = [...sent].map(([field, submission]) =>
        update(field, (draft) => {
          if (!result.ok) return cancelSave(draft, submission);
          const override = valueIn(result.value.layer.values, field.variable.name);
          return finishSave(draft, submission, { override });
        }),
      );
      if (result.ok) {
        if (!after.some(hasEdits)) startTransition(() => onSaved?.());
        return reportSuccess({ success: 'Saved' }, result);
      }
      if (isDeclined(result.problem)) return;
      const placed = errorsByVariable(result.problem);
      setErrors(placed);
      if (placed.size === 0) setProblem(result.problem);
      // With their values on the page, each contested field can show both.
      if (result.problem.code === 'stale_edit') router.refresh();
    });
  }

  return {
    ...{ errors, busy, discard, save },
    edited: new Set(edited.map(({ variable }) => variable.name)),
    failure: problem?.detail ?? '',
    isDeleted: problem?.code === 'not_found',
    text: (field) => draftOf(field).values,
    isContested: (field) => !busy && hasConflict(draftOf(field)),
    edit: (field, text) => correct(field, (draft) => edit(draft, text)),
    insist(field) {
      correct(field, (draft) => overwrite(draft, draft.latest.version));
      setProblem(undefined);
    },
  };
}
