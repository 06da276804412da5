import { z } from 'zod';
import { recolor } from './color-matrix';
import { listed, percentHint } from './common-hints';
import { defineEffect } from './effect';
import { numberField, optional } from './field-schemas';

const level = optional(numberField(-100, 100, '%'));
const names = ['brightness', 'contrast', 'saturation'] as const;

export const adjust = defineEffect({
  type: 'adjust',
  label: 'Adjust',
  description: 'Change brightness, contrast and saturation.',
  group: 'color',
  schema: z.strictObject({ brightness: level, contrast: level, saturation: level }),
  fields: [
    percentHint('brightness', 'Brightness', 0, -100),
    percentHint('contrast', 'Contrast', 0, -100),
    percentHint('saturation', 'Saturation', 0, -100),
  ],
  initial: { contrast: 10, saturation: 20 },
  summary(fields) {
    const changes = names.map((name) => {
      const value = fields[name] ?? 0;
      return value !== 0 && `${name} ${value > 0 ? '+' : ''}${value}`;
    });
    return listed(...changes) || 'no change';
  },
  plan({ brightness = 0, contrast = 0, saturation = 0 }) {
    if (!brightness && !contrast && !saturation) return {};
    // GD's curve, so that a level imported from Drupal looks the same.
    const gain = (1 + contrast / 100) ** 2;
    const shift = 128 * (1 - gain) + 2.55 * brightness;
    const change = recolor({
      saturation: 1 + saturation / 100,
      multiply: [gain, gain, gain],
      add: [shift, shift, shift],
    });
    return { operations: [change] };
  },
});
