import { z } from 'zod';
import { fileLayer } from '@/lib/images/file-layer';
import { intersect, place, wholeOf } from '@/lib/images/geometry';
import type { Box } from '@/lib/images/operation';
import { invalid } from '@/lib/platform/errors';
import { describeFile, percentHint, placementHints, sizeHints } from './common-hints';
import { defineEffect } from './effect';
import { numberField, optional } from './field-schemas';
import { placedFileShape } from './overlay';

function enclose(a: Box, b: Box): Box {
  const left = Math.min(a.left, b.left);
  const top = Math.min(a.top, b.top);
  const width = Math.max(a.left + a.width, b.left + b.width) - left;
  return { left, top, width, height: Math.max(a.top + a.height, b.top + b.height) - top };
}

export const underlay = defineEffect({
  type: 'underlay',
  label: 'Underlay',
  description: 'Lay the image on a background picture.',
  group: 'layer',
  schema: z.strictObject({
    ...placedFileShape,
    canvas: optional(z.enum(['image', 'underlay', 'both', 'overlap'])),
    opacity: optional(numberField(0, 100, '%')),
  }),
  fields: [
    { name: 'file', label: 'Background', kind: 'file' },
    {
      name: 'canvas',
      label: 'Size of the result',
      kind: 'select',
      default: 'image',
      options: [
        { value: 'image', label: "The image's" },
        { value: 'underlay', label: "The background's" },
        { value: 'both', label: 'Large enough for both' },
        { value: 'overlap', label: 'Where they overlap' },
      ],
    },
    ...sizeHints,
    ...placementHints,
    percentHint('opacity', "Background's opacity", 100),
  ],
  initial: {
    file: 'module://backlot/sample.jpg',
    canvas: 'underlay',
    width: '125%',
    height: '125%',
  },
  summary: ({ file }) => describeFile(file),
  async plan({ canvas = 'image', opacity = 100, ...fields }, step) {
    const layer = await fileLayer(fields, step);
    const image = place(step.size, layer, fields);
    const background = wholeOf(layer);
    const result = {
      image,
      underlay: background,
      both: enclose(image, background),
      overlap: intersect(image, background),
    }[canvas];
    if (!result) throw invalid('canvas', 'The image lies wholly beside its background.');
    const [left, top] = [0 - result.left, 0 - result.top];
    return {
      operations: [
        { kind: 'cut', ...result, left: result.left - image.left, top: result.top - image.top },
        { kind: 'composite', layer, left, top, blend: 'under', opacity: opacity / 100 },
      ],
    };
  },
});
