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
  enabled: z.boolean().optional().describe('`false` switches the effect off.'),
});

function describeEntry({ type, label, description, schema }: Effect): JsonSchema {
  const entry = z.strictObject({ ...common.shape, type: z.literal(type), ...schema.shape });
  return { title: label, description, ...jsonSchema(entry, 'input') };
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
    try {
      const given = Object.entries(parse(effect.schema, fields));
      const parsed = Object.fromEntries(given.filter(([, value]) => value !== undefined));
      return { type, ...(enabled !== undefined && { enabled }), ...parsed };
    } catch (error) {
      if (!isBacklotError(error) || !error.errors) throw error;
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
