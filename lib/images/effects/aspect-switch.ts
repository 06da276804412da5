import { z } from 'zod';
import { machineName } from '@/lib/platform/schemas';
import { listed } from './common-hints';
import { defineEffect } from './effect';
import { numberField, optional } from './field-schemas';

export const aspectSwitch = defineEffect({
  type: 'aspect_switch',
  label: 'Aspect switch',
  description: 'Run one style on landscape images and another on portrait ones.',
  group: 'flow',
  schema: z.strictObject({
    landscape: optional(machineName),
    portrait: optional(machineName),
    ratio: optional(numberField(0.01, 100)),
  }),
  fields: [
    { name: 'landscape', label: 'Landscape style', kind: 'style' },
    { name: 'portrait', label: 'Portrait style', kind: 'style' },
    {
      name: 'ratio',
      label: 'Landscape from',
      kind: 'number',
      min: 0.01,
      max: 100,
      step: 0.01,
      default: 1,
      help: 'Width divided by height. At 1, a square counts as landscape.',
    },
  ],
  summary: ({ landscape, portrait }) =>
    listed(landscape && `landscape: ${landscape}`, portrait && `portrait: ${portrait}`) ||
    'no styles chosen',
  plan: ({ landscape, portrait, ratio = 1 }, { size }) => ({
    include: size.width / size.height >= ratio ? landscape : portrait,
  }),
});
