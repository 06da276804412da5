import { z } from 'zod';
import { recolor } from './color-matrix';
import { defineEffect } from './effect';

export const desaturate = defineEffect({
  type: 'desaturate',
  label: 'Desaturate',
  description: 'Turn colours to grey.',
  group: 'color',
  schema: z.strictObject({}),
  summary: () => 'to grey',
  plan: () => ({ operations: [recolor({ saturation: 0 })] }),
});
