import { z } from 'zod';
import { place, sizeFrom, toPixels } from '@/lib/images/geometry';
import { invalid } from '@/lib/platform/errors';
import { describeSize, listed, placementHints, sizeHints } from './common-hints';
import { defineEffect } from './effect';
import {
  anchorField,
  colorField,
  colorOf,
  offsetField,
  optional,
  sizeField,
} from './field-schemas';

const sides = ['top', 'right', 'bottom', 'left'] as const;

export const canvas = defineEffect({
  type: 'canvas',
  label: 'Canvas',
  description: 'Put the image on a canvas of an exact size, or add margins.',
  group: 'size',
  schema: z.strictObject({
    width: optional(sizeField),
    height: optional(sizeField),
    anchor: optional(anchorField),
    x: optional(offsetField),
    y: optional(offsetField),
    top: optional(offsetField),
    right: optional(offsetField),
    bottom: optional(offsetField),
    left: optional(offsetField),
    color: optional(colorField),
  }),
  fields: [
    { name: 'color', label: 'Colour', kind: 'color', default: 'transparent' },
    ...sizeHints,
    ...sides.map((side) => ({
      name: side,
      label: `Margin ${side}`,
      kind: 'length' as const,
      signed: true,
      default: 0,
    })),
    ...placementHints,
  ],
  initial: { top: 24, right: 24, bottom: 24, left: 24, color: '#ffffff' },
  summary: (fields) =>
    listed(
      (fields.width ?? fields.height) !== undefined && describeSize(fields),
      sides.some((side) => fields[side]) &&
        `margins ${sides.map((side) => fields[side] ?? 0).join(' ')}`,
      fields.color ?? 'transparent',
    ),
  plan({ top = 0, right = 0, bottom = 0, left = 0, color, ...fields }, { size }) {
    const exact = sizeFrom(
      { width: fields.width ?? size.width, height: fields.height ?? size.height },
      size,
    );
    const image = place(size, exact, fields);
    const box = {
      left: 0 - image.left - toPixels(left, size.width),
      top: 0 - image.top - toPixels(top, size.height),
      width: exact.width + toPixels(left, size.width) + toPixels(right, size.width),
      height: exact.height + toPixels(top, size.height) + toPixels(bottom, size.height),
    };
    if (box.width < 1 || box.height < 1) {
      const message = `The negative margins leave nothing of a ${describeSize(exact)} image.`;
      throw invalid(box.width < 1 ? 'left' : 'top', message);
    }
    const background = color === undefined ? undefined : colorOf(color);
    return { operations: [{ kind: 'cut', ...box, background }] };
  },
});
