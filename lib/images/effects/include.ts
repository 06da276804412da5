import { z } from 'zod';
import { machineName } from '@/lib/platform/schemas';
import { defineEffect } from './effect';

export const include = defineEffect({
  type: 'include',
  label: 'Include a style',
  description: "Run another style's effects here.",
  group: 'flow',
  schema: z.strictObject({ style: machineName }),
  fields: [{ name: 'style', label: 'Style', kind: 'style' }],
  summary: ({ style }) => style,
  plan: ({ style }) => ({ include: style }),
});
