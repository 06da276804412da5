import type { Entity, PlainValue } from '@/lib/media/entities/entity';
import type { FieldError } from '@/lib/platform/errors';
import { readTypedNumber } from '@/lib/platform/schemas';

export const fieldKinds = { text: 'Text', number: 'Number', boolean: 'Yes or no', json: 'JSON' };

/** One of an entity's plain fields as a form holds it. */
export interface FieldRow {
  name: string;
  kind: keyof typeof fieldKinds;
  text: string;
}

type Value = Entity['fields'][string];

export function toRows(fields: Entity['fields']): FieldRow[] {
  return Object.entries(fields).map(([name, value]) => {
    if (typeof value === 'string') return { name, kind: 'text', text: value };
    const text = JSON.stringify(value);
    if (typeof value === 'boolean') return { name, kind: 'boolean', text };
    return { name, kind: /^-?[\d.]+$/.test(text) ? 'number' : 'json', text };
  });
}

function valueOf({ kind, text }: FieldRow): Value | undefined {
  if (kind === 'text') return text;
  if (kind === 'boolean') return text === 'true';
  if (kind === 'number') {
    const number = readTypedNumber(text);
    return typeof number === 'number' ? number : undefined;
  }
  try {
    return JSON.parse(text) as PlainValue;
  } catch {
    return undefined;
  }
}

/** A row that was left blank is dropped. Errors name the rows as `fields.<index>`. */
export function fromRows(rows: FieldRow[]): { fields: Entity['fields']; errors: FieldError[] } {
  const fields = new Map<string, Value>();
  const errors: FieldError[] = [];
  for (const [index, row] of rows.entries()) {
    const [name, value] = [row.name.trim(), valueOf(row)];
    const refuse = (message: string) => errors.push({ path: `fields.${index}`, message });
    if (!name && !row.text) continue;
    if (!name) refuse('The field needs a name.');
    else if (fields.has(name)) refuse(`Another field is named "${name}".`);
    else if (value !== undefined) fields.set(name, value);
    else refuse(row.kind === 'number' ? 'Must be a number.' : 'Must be JSON, such as ["a", "b"].');
  }
  return { fields: Object.fromEntries(fields), errors };
}
