import { z } from 'zod';
import { defineEffect } from './effect';
import { numberField, optional } from './field-schemas';

const defaultSigma = 3;

export const blur = defineEffect({
  type: 'blur',
  label: 'Blur',
  description: 'Soften with a Gaussian blur.',
  group: 'color',
  schema: z.strictObject({ sigma: optional(numberField(0.3, 100)) }),
  fields: [
    {
      name: 'sigma',
      label: 'Strength',
      kind: 'number',
      min: 0.3,
      max: 100,
      step: 0.1,
      unit: 'px',
      slider: true,
      default: defaultSigma,
    },
  ],
  initial: { sigma: defaultSigma },
  summary: ({ sigma = defaultSigma }) => `${sigma} px`,
  plan: ({ sigma = defaultSigma }) => ({ operations: [{ kind: 'blur', sigma }] }),
});
