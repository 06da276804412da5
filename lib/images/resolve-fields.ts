import { invalid } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import type { Effect, Scene } from './effects/effect';
import { fieldsOf, fieldsOfKind } from './effects/effect-data';
import type { EffectData } from './effects/field-hint';
import { hasVariable, variableToken } from './effects/field-schemas';

/** An effect's fields as its `plan` gets them: parsed, with `[var:name]` replaced; and the files they name. */
export function resolveFields(
  effect: Effect,
  data: EffectData,
  variables: Scene['variables'],
): { fields: Record<string, unknown>; files: string[] } {
  const fields = parse(effect.schema, fieldsOf(data));
  for (const { field, value } of fieldsOfKind(data, 'color', 'file', 'font')) {
    if (!hasVariable(value) || Array.isArray(data[field])) continue;
    const replaced = value.replace(variableToken, (_token, name: string) => {
      if (!Object.hasOwn(variables, name)) throw invalid(field, `There is no variable "${name}".`);
      const found = variables[name] ?? '';
      return typeof found === 'object' ? JSON.stringify(found) : String(found);
    });
    if (replaced.trim() === '') throw invalid(field, `${value} has no value in this context.`);
    fields[field] = replaced.trim();
  }
  const files = fieldsOfKind(data, 'file', 'font').flatMap(({ field }) =>
    [fields[field]].flat().map(String),
  );
  return { fields, files };
}
