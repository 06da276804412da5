import { z } from 'zod';
import { label, line, machineName, typedNumber, type Json } from '@/lib/platform/schemas';
import { normalizeHostPattern } from './hosts';
import { normalizeLanguage } from './language';
import { defaultWeight } from './stack';
import { optionValue, storageProblem, valueProblem, variableTypes } from './variable-types';

/** Forms send a blank, and many clients a null, for a field that is left out. */
function omittable<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodPreprocess<z.ZodOptional<Schema>> {
  return z.preprocess(
    (value) => (value === '' ? undefined : (value ?? undefined)),
    schema.optional(),
  );
}

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

const jsonValue = z.custom<Json>().superRefine((value, context) => {
  const message = value === undefined ? 'This is required.' : storageProblem(value);
  if (message) context.addIssue({ code: 'custom', message });
});

export const languageTag = z
  .string()
  .overwrite((text) => normalizeLanguage(text) ?? text)
  .refine(normalizeLanguage, 'Must be a language tag such as es or pt-BR.');

const hostPattern = z
  .string()
  .overwrite((text) => normalizeHostPattern(text) ?? text)
  .refine(
    normalizeHostPattern,
    'Must be a host such as example.org, example.org:8080 or *.example.org.',
  );

const option = z.union([line(200).min(1), z.strictObject({ value: line(200).min(1), label })], {
  error: 'Must be one line of text, or {value, label}.',
});

export const variableSchema = z
  .strictObject({
    label,
    type: z.enum(variableTypes),
    default: jsonValue.describe('The value in `global/default`.'),
    options: omittable(z.array(option).max(500)).describe('The choices of a `select`.'),
    group: omittable(line(100)).describe('The heading it stands under in settings forms.'),
    description: omittable(z.string().trim().max(2000)),
  })
  .superRefine((variable, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    const choices = (variable.options ?? []).map(optionValue);
    if (variable.type === 'select' && choices.length === 0) {
      return refuse('options', 'A select needs at least one option.');
    }
    if (distinct(choices).length < choices.length) refuse('options', 'Each option must differ.');
    const isStorable = storageProblem(variable.default) === undefined;
    const problem = isStorable && valueProblem(variable, variable.default);
    if (problem) refuse('default', problem);
  });

/** These stand beside a context in query strings, so a realm of the same name would be ambiguous. */
const reservedNames = ['host', 'explain', 'itok', 'v', 'expires', 'signature', 'entity', 'sample'];

export const realmName = machineName.refine(
  (name) => !reservedNames.includes(name),
  `These names have another meaning in URLs: ${reservedNames.join(', ')}.`,
);

export const realmSchema = z.strictObject({
  label,
  weight: typedNumber(z.number().int().min(-1_000_000).max(1_000_000).default(defaultWeight)),
  union: omittable(
    z.array(machineName).min(2, 'A union needs two or more realms.').max(8),
  ).describe('The realms whose keys, joined by ":", are this realm’s key.'),
  variables: omittable(z.array(machineName).max(5000).overwrite(distinct)).describe(
    'The variables it can override; all, when absent.',
  ),
});

export const siteSchema = z.strictObject({
  label,
  hosts: z.array(hostPattern).max(200).overwrite(distinct),
  defaultLanguage: omittable(languageTag).describe('Applies when a context has no language.'),
  languages: omittable(z.array(languageTag).max(200).overwrite(distinct)).describe(
    'Those that its settings form offers.',
  ),
  isDefault: omittable(z.boolean()).describe('Takes every host that no site claims.'),
});

export const valuesSchema = z.preprocess(
  (values: Values, context) => {
    // zod would drop this name without a word.
    if (Object.hasOwn(Object(values) as object, '__proto__')) {
      context.addIssue({ code: 'custom', message: 'There is no variable "__proto__".' });
    }
    return values;
  },
  // Sorted, so that the order of writing makes no difference to history or an export.
  z
    .record(machineName, jsonValue)
    .overwrite((values) =>
      Object.fromEntries(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1))),
    ),
);

export const layerSchema = z.strictObject({ label: omittable(line(200)), values: valuesSchema });

export type Variable = z.output<typeof variableSchema>;
export type RealmDocument = z.output<typeof realmSchema>;
export type Site = z.output<typeof siteSchema>;
export type LayerDocument = z.output<typeof layerSchema>;
export type Values = Record<string, Json>;
export type Named<Doc> = Doc & { name: string };

/** A variable may be called `constructor`, so values are never read by plain indexing. */
export function valueIn(values: Readonly<Values> | undefined, name: string): Json | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

export function sameValue(a: Json | undefined, b: Json | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
