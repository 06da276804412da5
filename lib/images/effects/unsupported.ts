import { z } from 'zod';
import { BacklotError } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { defineEffect } from './effect';
import { optional } from './field-schemas';

/** Stands in for an imported effect without a counterpart, so that it is not dropped silently. */
export const unsupported = defineEffect({
  type: 'unsupported',
  label: 'Unsupported effect',
  description: 'The style does not render until this is switched off, removed or replaced.',
  group: 'flow',
  addable: false,
  schema: z.strictObject({
    cause: line(1000).min(1),
    original: optional(z.string().max(20_000)),
  }),
  fields: [
    { name: 'cause', label: 'Why', kind: 'text' },
    { name: 'original', label: 'Original settings', kind: 'text', multiline: true },
  ],
  summary: ({ cause }) => cause,
  plan({ cause }) {
    const detail = `${cause} Switch this effect off, remove it or replace it.`;
    throw new BacklotError('invalid', 'unsupported_effect', detail);
  },
});
