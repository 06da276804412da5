import type { z } from 'zod';
import type { VariableInfo } from '@/components/realms/variable-display';
import type { Stored } from '@/components/ui/draft';
import type { Action } from '@/lib/http/action';
import type { Problem } from '@/lib/http/problem';
import type { Json } from '@/lib/platform/schemas';
import type { Setting } from '@/lib/realms/layer-settings';
import { formatValue, readTypedValue, type Reading } from '@/lib/realms/variable-types';
import type { changeLayer, SavedLayer } from '@/lib/realms/write-layers';

type LayerChange = z.input<typeof changeLayer.input>;

export type ChangeLayer = Action<LayerChange, SavedLayer>;

/** A variable together with what one layer says about it. */
export interface LayerField extends Omit<Setting, 'variable'> {
  variable: VariableInfo;
}

/** What is typed for a variable. Null inherits. */
export type Text = string | null;

/** The server compares a layer variable by variable, so a setting's version is its stored value. */
export type Version = Pick<Setting, 'override'>;

export function textOf({ type }: VariableInfo, value: Json | undefined): string | null {
  return value === undefined ? null : formatValue(type, value);
}

/** An inherited value that was not touched is stored exactly, outer spaces and all. */
function read(text: string, { variable, inherited }: LayerField): Reading {
  if (inherited && text === textOf(variable, inherited.value)) return { value: inherited.value };
  return readTypedValue(variable, text);
}

export function storedOf({ variable, override }: LayerField): Stored<Text, Version> {
  return { values: textOf(variable, override), version: { override } };
}

export function toChange(sent: ReadonlyMap<LayerField, Stored<Text, Version>>): {
  change: Pick<LayerChange, 'set' | 'unset' | 'seen'>;
  errors: Map<string, string>;
} {
  const set: [string, Json][] = [];
  const seen: [string, Json][] = [];
  const unset: string[] = [];
  const errors = new Map<string, string>();
  for (const [field, { values: text, version }] of sent) {
    const { name } = field.variable;
    const reading = text === null ? undefined : read(text, field);
    if (!reading) unset.push(name);
    else if (reading.problem === undefined) set.push([name, reading.value]);
    else errors.set(name, reading.problem);
    if (version.override !== undefined) seen.push([name, version.override]);
  }
  return {
    change: { set: Object.fromEntries(set), unset, seen: Object.fromEntries(seen) },
    errors,
  };
}

export function errorsByVariable({ code, errors = [] }: Problem): Map<string, string> {
  const placed = errors.flatMap(({ path, message }) => {
    const [, name] = /^(?:values|set)\.(.+)$/.exec(path) ?? [];
    return name && code !== 'stale_edit' ? [[name, message] as const] : [];
  });
  return new Map(placed);
}
