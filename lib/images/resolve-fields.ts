import { tryParseUri } from '@/lib/media/uri';
import { isPrivateUri } from '@/lib/media/wrappers/registry';
import { invalid } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { listVariables } from '@/lib/realms/context';
import type { Effect, Scene } from './effects/effect';
import { fieldsOf, fieldsOfKind } from './effects/effect-data';
import type { EffectData } from './effects/field-hint';
import { hasVariable, variableToken } from './effects/field-schemas';

function fill(field: string, text: string, variables: Scene['variables']): string {
  const valueOf = (_token: string, name: string) => {
    if (!Object.hasOwn(variables, name)) throw invalid(field, `There is no variable "${name}".`);
    const found = variables[name] ?? '';
    return typeof found === 'object' ? JSON.stringify(found) : String(found);
  };
  return text.replace(variableToken, valueOf).trim();
}

const namesPrivateFile = (text: string) => tryParseUri(text) !== undefined && isPrivateUri(text);

/**
 * Access to a private file is checked when a style, or a variable of the type `file`, names it.
 * One that is spelled out by any other variable has passed neither check.
 */
function assertWasChecked(field: string, typed: string, filled: string): void {
  if (!namesPrivateFile(filled) || filled === typed) return;
  if (listVariables().some(({ name, type }) => type === 'file' && typed === `[var:${name}]`))
    return;
  const rule = 'Only a variable of the type "file", alone in its field, can name a private file.';
  throw invalid(field, `${typed} gives a private file. ${rule}`);
}

/** An effect's fields as its `plan` gets them: parsed, with `[var:name]` replaced; and the files they name. */
export function resolveFields(
  effect: Effect,
  data: EffectData,
  variables: Scene['variables'],
): { fields: Record<string, unknown>; files: string[] } {
  const fields = parse(effect.schema, fieldsOf(data));
  const files: string[] = [];
  const lists: Record<string, string[]> = {};
  for (const { field, value } of fieldsOfKind(data, 'color', 'file', 'font')) {
    const filled = fill(field, value, variables);
    assertWasChecked(field, value, filled);
    if (tryParseUri(filled)) files.push(filled);
    if (Array.isArray(data[field])) {
      // An empty variable adds nothing to a list, so only some sites need have a value.
      fields[field] = lists[field] = [...(lists[field] ?? []), filled].filter(Boolean);
    } else if (hasVariable(value)) {
      if (filled === '') throw invalid(field, `${value} has no value in this context.`);
      fields[field] = filled;
    }
  }
  return { fields, files };
}
