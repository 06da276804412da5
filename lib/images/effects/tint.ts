import { z } from 'zod';
import { luma, recolor } from './color-matrix';
import { listed, percentHint } from './common-hints';
import { defineEffect } from './effect';
import { colorField, colorOf, numberField, optional } from './field-schemas';

export const tint = defineEffect({
  type: 'tint',
  label: 'Tint',
  description: 'Give the image one colour, as in sepia.',
  group: 'color',
  schema: z.strictObject({
    color: colorField,
    mode: optional(z.enum(['colorize', 'multiply', 'add'])),
    amount: optional(numberField(0, 100, '%')),
  }),
  fields: [
    { name: 'color', label: 'Colour', kind: 'color' },
    {
      name: 'mode',
      label: 'Mode',
      kind: 'select',
      default: 'colorize',
      options: [
        { value: 'colorize', label: 'Colourise (keeps brightness)' },
        { value: 'multiply', label: 'Multiply (darkens)' },
        { value: 'add', label: 'Add (lightens)' },
      ],
    },
    percentHint('amount', 'Amount', 100),
  ],
  initial: { color: '#8a6a45' },
  summary: ({ color, mode, amount = 100 }) =>
    listed(color, mode !== 'colorize' && mode, amount < 100 && `${amount}%`),
  plan({ color, mode = 'colorize', amount = 100 }) {
    const { r, g, b, alpha } = colorOf(color);
    const share = (amount / 100) * alpha;
    const each = (change: (channel: number) => number): [number, number, number] => [
      change(r),
      change(g),
      change(b),
    ];
    const grey = r * luma[0] + g * luma[1] + b * luma[2];
    const changes = {
      colorize: { saturation: 1 - share, add: each((channel) => (channel - grey) * share) },
      multiply: { multiply: each((channel) => 1 - share + (share * channel) / 255) },
      add: { add: each((channel) => channel * share) },
    };
    return { operations: [recolor(changes[mode])] };
  },
});
