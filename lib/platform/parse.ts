import type { z } from 'zod';
import { invalidFields, type FieldError } from './errors';

const typeNames: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Words zod's commonest complaints for people. A schema's own message wins over these. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'This is required.';
      return `Must be ${typeNames[issue.expected] ?? issue.expected}.`;
    case 'invalid_value':
      return `Must be one of: ${issue.values.map(String).join(', ')}.`;
    case 'too_small':
      if (issue.origin === 'number') {
        return `Must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`;
      }
      if (issue.origin === 'string' && issue.minimum === 1) return 'This is required.';
      return `Needs at least ${issue.minimum} ${issue.origin === 'string' ? 'characters' : 'items'}.`;
    case 'too_big':
      if (issue.origin === 'number' || issue.origin === 'int') {
        return `Must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}.`;
      }
      return `Takes at most ${issue.maximum} ${issue.origin === 'string' ? 'characters' : 'items'}.`;
    default:
      return undefined;
  }
}

function toFieldErrors(issue: z.core.$ZodIssue): FieldError[] {
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ path: [...path, key].join('.'), message: 'Unknown field.' }));
  }
  const message = (issue.code === 'invalid_key' && issue.issues[0]?.message) || issue.message;
  return [{ path: path.join('.'), message }];
}

/** Parses input, or throws the `invalid_input` error that names each wrong field. */
export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: explain });
  if (result.success) return result.data;
  throw invalidFields(result.error.issues.flatMap(toFieldErrors));
}
