import { z } from 'zod';
import { defineEffect } from './effect';
import { optional } from './field-schemas';

const labels = { horizontal: 'Left to right', vertical: 'Top to bottom', both: 'Both ways' };

export const flip = defineEffect({
  type: 'flip',
  label: 'Flip',
  description: 'Mirror the image.',
  group: 'size',
  schema: z.strictObject({ direction: optional(z.enum(['horizontal', 'vertical', 'both'])) }),
  fields: [
    {
      name: 'direction',
      label: 'Direction',
      kind: 'select',
      default: 'horizontal',
      options: Object.entries(labels).map(([value, label]) => ({ value, label })),
    },
  ],
  initial: { direction: 'horizontal' },
  summary: ({ direction = 'horizontal' }) => labels[direction].toLowerCase(),
  plan: ({ direction = 'horizontal' }) => ({
    operations: [
      direction === 'both' ? { kind: 'rotate', degrees: 180 } : { kind: 'flip', axis: direction },
    ],
  }),
});
