import { z } from 'zod';
import { white } from '@/lib/images/color';
import { clamp, toPixels } from '@/lib/images/geometry';
import type { Raster, Size } from '@/lib/images/operation';
import { solidRaster } from '@/lib/images/raster';
import { defineEffect } from './effect';
import { offsetField, optional } from './field-schemas';

const corners = [
  { name: 'topLeft', label: 'Top left', right: false, bottom: false },
  { name: 'topRight', label: 'Top right', right: true, bottom: false },
  { name: 'bottomLeft', label: 'Bottom left', right: false, bottom: true },
  { name: 'bottomRight', label: 'Bottom right', right: true, bottom: true },
] as const;

const radiusField = offsetField.refine(
  (length) => parseFloat(String(length)) >= 0,
  'Must be at least 0.',
);

function drawMask({ width, height }: Size, radii: number[]): Raster {
  const mask = solidRaster({ width, height }, white);
  corners.forEach(({ right, bottom }, index) => {
    const radius = radii[index] ?? 0;
    for (let y = 0; y < radius; y++) {
      const row = bottom ? height - 1 - y : y;
      for (let x = 0; x < radius; x++) {
        const cover = radius + 0.5 - Math.hypot(radius - x - 0.5, radius - y - 0.5);
        if (cover >= 1) break;
        mask.data[(row * width + (right ? width - 1 - x : x)) * 4 + 3] = 255 * clamp(cover, 0, 1);
      }
    }
  });
  return mask;
}

export const roundedCorners = defineEffect({
  type: 'rounded_corners',
  label: 'Rounded corners',
  description: 'Round the corners off, up to a full circle.',
  group: 'size',
  schema: z.strictObject({
    radius: radiusField,
    topLeft: optional(radiusField),
    topRight: optional(radiusField),
    bottomLeft: optional(radiusField),
    bottomRight: optional(radiusField),
  }),
  fields: [
    {
      name: 'radius',
      label: 'Radius',
      kind: 'length',
      help: 'A percentage is of the shorter side, so 50% makes a square a circle. The corners are white in JPEG.',
    },
    ...corners.map(({ name, label }) => ({ name, label, kind: 'length' as const })),
  ],
  initial: { radius: '8%' },
  summary: ({ radius }) => `radius ${radius}${typeof radius === 'number' ? ' px' : ''}`,
  plan(fields, { size }) {
    const shorter = Math.min(size.width, size.height);
    const radii = corners.map(({ name }) =>
      Math.min(toPixels(fields[name] ?? fields.radius, shorter), shorter / 2),
    );
    if (radii.every((radius) => radius === 0)) return {};
    const layer = { ...size, key: `corners ${radii.join()}`, draw: () => drawMask(size, radii) };
    return { operations: [{ kind: 'composite', layer, left: 0, top: 0, blend: 'mask' }] };
  },
});
