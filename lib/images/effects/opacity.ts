import { z } from 'zod';
import { white } from '@/lib/images/color';
import { solidLayer } from '@/lib/images/raster';
import { percentHint } from './common-hints';
import { defineEffect } from './effect';
import { numberField } from './field-schemas';

export const opacity = defineEffect({
  type: 'opacity',
  label: 'Opacity',
  description:
    'Make the image see-through. In JPEG it fades to white; GIF has only clear or solid.',
  group: 'color',
  schema: z.strictObject({ opacity: numberField(0, 100, '%') }),
  fields: [percentHint('opacity', 'Opacity')],
  initial: { opacity: 50 },
  summary: (fields) => `${fields.opacity}%`,
  plan(fields, { size }) {
    if (fields.opacity === 100) return {};
    const layer = solidLayer(size, { ...white, alpha: fields.opacity / 100 });
    return { operations: [{ kind: 'composite', layer, left: 0, top: 0, blend: 'mask' }] };
  },
});
