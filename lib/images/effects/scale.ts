import { z } from 'zod';
import { round, sizeFrom } from '@/lib/images/geometry';
import { describeSize, listed, sizeHints } from './common-hints';
import { defineEffect } from './effect';
import { optional, sizeField } from './field-schemas';

export const scale = defineEffect({
  type: 'scale',
  label: 'Scale',
  description: 'Fit inside a size, keeping the proportions.',
  group: 'size',
  schema: z
    .strictObject({
      width: optional(sizeField),
      height: optional(sizeField),
      upscale: optional(z.boolean()),
    })
    .refine(({ width, height }) => width !== undefined || height !== undefined, {
      path: ['width'],
      message: 'Give a width, a height or both.',
    }),
  fields: [
    ...sizeHints,
    { name: 'upscale', label: 'Enlarge smaller images', kind: 'boolean', default: false },
  ],
  initial: { width: 800 },
  summary: (fields) => listed(describeSize(fields), fields.upscale && 'upscaling'),
  plan({ width, height, upscale }, { size }) {
    const box = sizeFrom({ width, height }, size);
    const widthDecides =
      height === undefined ||
      (width !== undefined && size.height * box.width < box.height * size.width);
    const target = sizeFrom(widthDecides ? { width } : { height }, size);
    // Drupal leaves an image alone unless both sides shrink, a side that rounds to nothing included.
    const factor = widthDecides ? target.width / size.width : target.height / size.height;
    const shrinks = (side: number) => round(side * factor) < side;
    if (!upscale && !(shrinks(size.width) && shrinks(size.height))) return {};
    return { operations: [{ kind: 'resize', ...target }] };
  },
});
