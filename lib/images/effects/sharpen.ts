import { z } from 'zod';
import { defineEffect } from './effect';
import { numberField, optional } from './field-schemas';

const defaultSigma = 1;

export const sharpen = defineEffect({
  type: 'sharpen',
  label: 'Sharpen',
  description: 'Make edges crisper.',
  group: 'color',
  schema: z.strictObject({ sigma: optional(numberField(0.3, 10)) }),
  fields: [
    {
      name: 'sigma',
      label: 'Radius',
      kind: 'number',
      min: 0.3,
      max: 10,
      step: 0.1,
      unit: 'px',
      slider: true,
      default: defaultSigma,
    },
  ],
  initial: { sigma: defaultSigma },
  summary: ({ sigma = defaultSigma }) => `${sigma} px`,
  plan: ({ sigma = defaultSigma }) => ({ operations: [{ kind: 'sharpen', sigma }] }),
});
