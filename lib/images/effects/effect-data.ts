import { z } from 'zod';
import { jsonSchema, type JsonSchema } from '@/lib/http/openapi';
import { isBacklotError } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import type { Effect, EffectChange } from './effect';
import type { EffectData, FieldHint } from './field-hint';
import { hintsOf } from './hints-of';
import { allEffects, findEffect } from './registry';

const common = z.looseObject({
  type: z.string(),
  enabled: z
    .boolean()
    .optional()
    .describe(
      '`false` switches the effect off. Its other fields may then be missing or hold wrong values.',
    ),
});

function describeEntry({ type, label, description, schema }: Effect): JsonSchema {
  const entry = z.strictObject({ ...common.shape, type: z.literal(type), ...schema.shape });
  return { title: label, description, ...jsonSchema(entry, 'input') };
}

const typedText = z.string().max(50_000);
/** What an input of the editor can hold. */
const typedValue = z.union([typedText, z.number(), z.boolean(), z.array(typedText).max(50)]);

/**
 * A switched-off effect never runs, so it may be saved half-done: its sound fields are parsed, and
 * the others are kept as they were typed. Undefined if it holds what no form could have given.
 */
function readUnfinished({ schema }: Effect, fields: Record<string, unknown>) {
  const shape: Record<string, z.ZodType> = schema.shape;
  if (Object.keys(fields).some((name) => !Object.hasOwn(shape, name))) return undefined;
  const lenient = Object.entries(shape).map(([name, field]) => {
    const either = z.union([field, typedValue.optional()]);
    return [name, either.safeParse(fields[name])] as const;
  });
  if (lenient.some(([, result]) => !result.success)) return undefined;
  return Object.fromEntries(lenient.map(([name, { data }]) => [name, data]));
}

/** One entry of a style's list, checked by the schema of whichever effect its `type` names. */
export const effectData = common
  .transform(({ type, enabled, ...fields }, context): EffectData => {
    const refuse = (path: string, message: string) =>
      context.issues.push({ code: 'custom', input: fields, message, path: path ? [path] : [] });
    const effect = findEffect(type);
    if (!effect) {
      const types = allEffects().map((each) => each.type);
      refuse('type', `There is no effect "${type.slice(0, 64)}". Use one of: ${types.join(', ')}.`);
      return z.NEVER;
    }
    const entryOf = (read: object): EffectData => {
      const given = Object.entries(read).filter(([, value]) => value !== undefined);
      return { type, ...(enabled !== undefined && { enabled }), ...Object.fromEntries(given) };
    };
    try {
      return entryOf(parse(effect.schema, fields));
    } catch (error) {
      if (!isBacklotError(error) || !error.errors) throw error;
      const unfinished = enabled === false && readUnfinished(effect, fields);
      if (unfinished) return entryOf(unfinished);
      for (const { path, message } of error.errors) refuse(path, message);
      return z.NEVER;
    }
  })
  .meta({
    // Read late, because the config file adds effects after this module has loaded.
    get oneOf() {
      return allEffects().map(describeEntry);
    },
  });

export function fieldsOf({ type, enabled, ...fields }: EffectData): Record<string, unknown> {
  return fields;
}

export function isEnabled(data: EffectData): boolean {
  return data.enabled !== false;
}

/** The filled-in fields of the given kinds, such as every style or file that an effect names. A list gives each of its items. */
export function fieldsOfKind(
  data: EffectData,
  ...kinds: FieldHint['kind'][]
): { field: string; value: string }[] {
  const effect = findEffect(data.type);
  return (effect ? hintsOf(effect) : []).flatMap(({ name, kind }) => {
    const values = kinds.includes(kind) ? [data[name]].flat() : [];
    return values.flatMap((value) => (typeof value === 'string' ? [{ field: name, value }] : []));
  });
}

/** One line that says what an effect does; empty while its fields are wrong. */
export function summarizeEffect(data: EffectData): string {
  const effect = findEffect(data.type);
  const fields = effect?.schema.safeParse(fieldsOf(data));
  return (fields?.success && effect?.summary?.(fields.data)) || '';
}

/** Lets each effect of the changed style refuse the change. */
export function authorizeEffects(change: EffectChange): void {
  for (const type of new Set(change.after.map((data) => data.type))) {
    findEffect(type)?.authorize?.(change);
  }
}
