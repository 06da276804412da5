import { z } from 'zod';
import { fileLayer } from '@/lib/images/file-layer';
import { place } from '@/lib/images/geometry';
import type { Raster } from '@/lib/images/operation';
import { isOpaque, readRaster, toSharp } from '@/lib/images/raster';
import { describeFile, placementHints, sizeHints } from './common-hints';
import { defineEffect } from './effect';
import { optional } from './field-schemas';
import { placedFileShape } from './overlay';

async function brightnessAsAlpha(raster: Raster): Promise<Raster> {
  const { width, height } = raster;
  const grey = await toSharp(raster).flatten().toColourspace('b-w').raw().toBuffer();
  const masked = toSharp(raster).flatten();
  return readRaster(masked.joinChannel(grey, { raw: { width, height, channels: 1 } }));
}

export const mask = defineEffect({
  type: 'mask',
  label: 'Mask',
  description: "Cut the image to another picture's shape.",
  group: 'layer',
  schema: z.strictObject({
    ...placedFileShape,
    by: optional(z.enum(['auto', 'alpha', 'brightness'])),
  }),
  fields: [
    {
      name: 'file',
      label: 'Mask',
      kind: 'file',
      help: 'Without a width or height, it is stretched over the whole image.',
    },
    {
      name: 'by',
      label: 'Keep what is',
      kind: 'select',
      default: 'auto',
      options: [
        { value: 'auto', label: 'Opaque, or else white' },
        { value: 'alpha', label: 'Opaque in the mask' },
        { value: 'brightness', label: 'White in the mask' },
      ],
    },
    ...sizeHints,
    ...placementHints,
  ],
  initial: { file: 'module://backlot/mask.png' },
  summary: ({ file }) => describeFile(file),
  async plan({ by = 'auto', ...fields }, step) {
    const isSized = fields.width !== undefined || fields.height !== undefined;
    const picture = await fileLayer(isSized ? fields : { ...fields, ...step.size }, step);
    const layer = {
      ...picture,
      key: `${picture.key} by ${by}`,
      async draw() {
        const raster = await picture.draw();
        const byAlpha = by === 'alpha' || (by === 'auto' && !isOpaque(raster));
        return byAlpha ? raster : brightnessAsAlpha(raster);
      },
    };
    const { left, top } = place(layer, step.size, fields);
    return { operations: [{ kind: 'composite', layer, left, top, blend: 'mask' }] };
  },
});
