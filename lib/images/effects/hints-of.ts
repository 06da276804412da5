import { z } from 'zod';
import type { Json } from '@/lib/platform/schemas';
import type { Effect } from './effect';
import type { FieldControl, FieldHint } from './field-hint';

const known = new WeakMap<Effect, FieldHint[]>();

/** An effect's own hints, then one made from the schema for each field that has none. */
export function hintsOf(effect: Effect): FieldHint[] {
  let hints = known.get(effect);
  if (!hints) {
    const given = effect.fields ?? [];
    const made = Object.entries<z.core.$ZodType>(effect.schema.shape)
      .filter(([name]) => !given.some((hint) => hint.name === name))
      .map(([name, schema]) => hintFrom(name, schema));
    hints = [...given, ...made];
    known.set(effect, hints);
  }
  return hints;
}

function hintFrom(name: string, schema: z.core.$ZodType): FieldHint {
  const json = z.toJSONSchema(schema, { unrepresentable: 'any' });
  return {
    name,
    label: json.title ?? labelFrom(name),
    help: json.description,
    default: json.default as Json | undefined,
    ...controlFor(json),
  };
}

function labelFrom(name: string): string {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[_-]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

function controlFor(json: z.core.JSONSchema.JSONSchema): FieldControl {
  if (json.enum && json.type === 'string') {
    const options = json.enum.map(String).map((value) => ({ value, label: labelFrom(value) }));
    return { kind: 'select', options };
  }
  if (json.type === 'number' || json.type === 'integer') {
    const step = json.type === 'integer' ? 1 : undefined;
    return { kind: 'number', min: json.minimum, max: json.maximum, step };
  }
  if (json.type === 'boolean') return { kind: 'boolean' };
  return json.type === 'string' ? { kind: 'text' } : { kind: 'code', language: 'json' };
}
