import { z } from 'zod';
import { recolor } from './color-matrix';
import { defineEffect } from './effect';

export const invert = defineEffect({
  type: 'invert',
  label: 'Invert',
  description: 'Make a negative.',
  group: 'color',
  schema: z.strictObject({}),
  summary: () => 'negative',
  plan: () => ({ operations: [recolor({ multiply: [-1, -1, -1], add: [255, 255, 255] })] }),
});
