import { useRouter } from 'next/navigation';
import { useState, useTransition } from 'react';
import { toast } from 'sonner';
import type { z } from 'zod';
import type { VariableInfo } from '@/components/realms/variable-display';
import { settle } from '@/components/ui/api';
import { useDiscardRequests, useUnsavedChanges } from '@/components/ui/unsaved-changes';
import type { Action } from '@/lib/http/action';
import type { Json } from '@/lib/platform/schemas';
import type { LayerSettings, Setting } from '@/lib/realms/layer-settings';
import { formatValue, readTypedValue, type Reading } from '@/lib/realms/variable-types';
import type { changeLayer } from '@/lib/realms/write-layers';

type LayerChange = z.input<typeof changeLayer.input>;

export type ChangeLayer = Action<LayerChange>;

/** A variable together with what one layer says about it. */
export interface LayerField extends Omit<Setting, 'variable'> {
  variable: VariableInfo;
}

export interface Edit {
  /** Null resets the variable. */
  text: string | null;
  /** The field when the edit began, so that another person's change since then is noticed. */
  from: LayerField;
}

export interface LayerEdits {
  edits: ReadonlyMap<string, Edit>;
  errors: ReadonlyMap<string, string>;
  /** A failure that belongs to no field. */
  failure: string;
  busy: boolean;
  edit(field: LayerField, text: string | null): void;
  /** Lets an edit replace what someone else has saved since it began. */
  insist(field: LayerField): void;
  /** Drops one edit, or all. */
  discard(field?: LayerField): void;
  /** Saves the given edit, or else all that are pending. */
  save(only?: Edit): void;
}

export function textOf({ type }: VariableInfo, value: Json | undefined): string | null {
  return value === undefined ? null : formatValue(type, value);
}

/** An inherited value that was not touched is stored exactly, outer spaces and all. */
function read(text: string, { variable, inherited }: LayerField): Reading {
  if (inherited && text === textOf(variable, inherited.value)) return { value: inherited.value };
  return readTypedValue(variable, text);
}

function toChange(edits: Edit[]): {
  change: Pick<LayerChange, 'set' | 'unset' | 'seen'>;
  errors: Map<string, string>;
} {
  const set: [string, Json][] = [];
  const seen: [string, Json][] = [];
  const unset: string[] = [];
  const errors = new Map<string, string>();
  for (const { text, from } of edits) {
    const { name } = from.variable;
    const reading = text === null ? undefined : read(text, from);
    if (!reading) unset.push(name);
    else if (reading.problem === undefined) set.push([name, reading.value]);
    else errors.set(name, reading.problem);
    if (from.override !== undefined) seen.push([name, from.override]);
  }
  return {
    change: { set: Object.fromEntries(set), unset, seen: Object.fromEntries(seen) },
    errors,
  };
}

function without<Value>(map: ReadonlyMap<string, Value>, name: string): Map<string, Value> {
  return new Map([...map].filter(([other]) => other !== name));
}

/**
 * The unsaved changes to one layer. Only edited fields are held and sent: the others keep following
 * the server, so two people can work on different settings of one site.
 */
export function useLayerEdits(
  { realm, key }: Pick<LayerSettings, 'realm' | 'key'>,
  changeAction: ChangeLayer,
  onSaved?: () => void,
): LayerEdits {
  const router = useRouter();
  const [edits, setEdits] = useState<ReadonlyMap<string, Edit>>(new Map());
  const [errors, setErrors] = useState<ReadonlyMap<string, string>>(new Map());
  const [failure, setFailure] = useState('');
  const [busy, startTransition] = useTransition();
  useUnsavedChanges(edits.size > 0 && !busy);
  useDiscardRequests(() => setEdits(new Map()));

  function put(name: string, edit?: Edit): void {
    setEdits(edit ? new Map(edits).set(name, edit) : without(edits, name));
    setErrors(without(errors, name));
  }

  async function send(pending: Edit[]): Promise<void> {
    const { change, errors: unreadable } = toChange(pending);
    setErrors(unreadable);
    setFailure('');
    if (unreadable.size > 0) return;
    const result = await settle(changeAction({ realm, key, ...change }));
    if (result.ok) {
      toast.success('Saved');
      // In the transition, the edits give way only when the saved values are there to be shown.
      return startTransition(() => {
        setEdits(new Map());
        onSaved?.();
      });
    }
    const { problem } = result;
    const placed = (problem.errors ?? []).flatMap(({ path, message }) => {
      const [, name] = /^(?:values|set)\.(.+)$/.exec(path) ?? [];
      return name ? [[name, message] as const] : [];
    });
    if (problem.code === 'stale_edit' || placed.length === 0) setFailure(problem.detail);
    else setErrors(new Map(placed));
    // With their values on the page, each contested field can show both.
    if (problem.code === 'stale_edit') router.refresh();
  }

  return {
    ...{ edits, errors, failure, busy },
    edit(field, text) {
      // The save that is under way would drop it. Disabling the fields instead would lose the focus.
      if (busy) return;
      const { name } = field.variable;
      const from = edits.get(name)?.from ?? field;
      put(name, text === textOf(field.variable, field.override) ? undefined : { text, from });
    },
    insist(field) {
      const edit = edits.get(field.variable.name);
      put(field.variable.name, edit && { ...edit, from: field });
      setFailure('');
    },
    discard(field) {
      setFailure('');
      if (field) return put(field.variable.name);
      setEdits(new Map());
      setErrors(new Map());
    },
    save(only) {
      if (!busy) startTransition(() => send(only ? [only] : [...edits.values()]));
    },
  };
}
