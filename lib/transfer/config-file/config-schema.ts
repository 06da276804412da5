import { z } from 'zod';
import { effectGroups, type FieldControl } from '@/lib/images/effects/field-hint';

const aFunction = z.custom((given) => typeof given === 'function', 'Must be a function.');
const objectSchema = z.custom(
  (given) => typeof given === 'object' && given !== null && 'shape' in given,
  'Must be a z.object().',
);
const documents = z.record(z.string(), z.unknown()).optional();

const controls: Record<FieldControl['kind'], true> = {
  number: true,
  length: true,
  color: true,
  anchor: true,
  select: true,
  boolean: true,
  file: true,
  font: true,
  style: true,
  crop: true,
  text: true,
  code: true,
};

function listOf(shape: z.ZodRawShape): z.ZodType {
  return z.array(z.looseObject(shape)).optional();
}

/** Catches what plain JavaScript lets through. Each document is then checked by its kind. */
export const configSchema = z.strictObject({
  name: z.string().optional(),
  include: z.array(z.unknown()).optional(),
  folders: z.record(z.string(), z.string()).optional(),
  effects: listOf({
    type: z.string(),
    label: z.string(),
    schema: objectSchema,
    plan: aFunction,
    // The editor would leave out an effect of another group, and could not draw another control.
    group: z.enum(Object.keys(effectGroups)).optional(),
    fields: listOf({ name: z.string(), label: z.string(), kind: z.enum(Object.keys(controls)) }),
  }),
  textEffects: listOf({ name: z.string(), create: aFunction }),
  streamWrappers: listOf({
    scheme: z.string(),
    label: z.string(),
    stat: aFunction,
    read: aFunction,
  }),
  displayStyles: listOf({
    name: z.string(),
    label: z.string(),
    mimetypes: z.array(z.string()),
    render: aFunction,
  }),
  tokenRequests: listOf({ name: z.string(), label: z.string(), request: aFunction }),
  variables: documents,
  realms: documents,
  sites: documents,
  layers: documents,
  sources: documents,
  styles: documents,
  responsiveSets: documents,
  bundles: documents,
  oauthClients: documents,
});
