import { z } from 'zod';
import { defineEffect, type Effect } from './effect';
import { numberField, optional } from './field-schemas';

const min = 0.3;

/** An effect whose one field is the sigma of a Gaussian, in pixels. */
function gaussianEffect(
  about: { type: 'blur' | 'sharpen'; label: string; description: string },
  field: { label: string; default: number; max: number },
): Effect {
  return defineEffect({
    ...about,
    group: 'color',
    schema: z.strictObject({ sigma: optional(numberField(min, field.max)) }),
    fields: [{ ...field, name: 'sigma', kind: 'number', min, step: 0.1, unit: 'px', slider: true }],
    initial: { sigma: field.default },
    summary: ({ sigma = field.default }) => `${sigma} px`,
    plan: ({ sigma = field.default }) => ({ operations: [{ kind: about.type, sigma }] }),
  });
}

export const blur = gaussianEffect(
  { type: 'blur', label: 'Blur', description: 'Soften with a Gaussian blur.' },
  { label: 'Strength', default: 3, max: 100 },
);

export const sharpen = gaussianEffect(
  { type: 'sharpen', label: 'Sharpen', description: 'Make edges crisper.' },
  { label: 'Radius', default: 1, max: 10 },
);
