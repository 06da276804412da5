import { z } from 'zod';
import { sizeFrom } from '@/lib/images/geometry';
import { describeSize, sizeHints } from './common-hints';
import { defineEffect } from './effect';
import { sizeField } from './field-schemas';

export const resize = defineEffect({
  type: 'resize',
  label: 'Resize',
  description: 'Stretch to an exact size.',
  group: 'size',
  schema: z.strictObject({ width: sizeField, height: sizeField }),
  fields: sizeHints,
  initial: { width: 600, height: 400 },
  summary: describeSize,
  plan: (fields, { size }) => ({ operations: [{ kind: 'resize', ...sizeFrom(fields, size) }] }),
});
