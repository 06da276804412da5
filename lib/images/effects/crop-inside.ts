import { z } from 'zod';
import { round, sizeFrom, type Length } from '@/lib/images/geometry';
import type { Size } from '@/lib/images/operation';
import { line } from '@/lib/platform/schemas';
import { cropAnchorHint, describeAnchor, describeSize, listed, sizeHints } from './common-hints';
import { cutOut } from './crop';
import { defineEffect } from './effect';
import { cropAnchorField, optional, sizeField } from './field-schemas';

const ratioField = line(20)
  .overwrite((text) => text.replace(/\s*[:/x×]\s*/i, ':').replaceAll(',', '.'))
  .refine(
    (text) => /^[\d.]+:[\d.]+$/.test(text) && text.split(':').every((side) => Number(side) > 0),
    'Must be a width and a height, like 16:9.',
  );

function partOf(image: Size, sides: { width?: Length; height?: Length }, ratio?: string): Size {
  if (ratio === undefined) return sizeFrom(sides, image);
  const [width = 1, height = 1] = ratio.split(':').map(Number);
  const shape = { width, height };
  if ((sides.width ?? sides.height) !== undefined) return sizeFrom(sides, image, shape);
  const isTooTall = image.width < round((image.height * width) / height);
  return sizeFrom(isTooTall ? { width: image.width } : { height: image.height }, image, shape);
}

export const cropInside = defineEffect({
  type: 'crop_inside',
  label: 'Crop inside',
  description: 'Cut to a ratio or to at most a size, and never pad.',
  group: 'size',
  schema: z
    .strictObject({
      ratio: optional(ratioField),
      width: optional(sizeField),
      height: optional(sizeField),
      anchor: optional(cropAnchorField),
    })
    .refine(({ ratio, width, height }) => (ratio ?? width ?? height) !== undefined, {
      path: ['ratio'],
      message: 'Give a ratio, a width or a height.',
    })
    .refine(({ ratio, width, height }) => [ratio, width, height].includes(undefined), {
      path: ['ratio'],
      message: 'A width and a height already make a ratio. Leave one of the three out.',
    }),
  fields: [
    {
      name: 'ratio',
      label: 'Ratio',
      kind: 'text',
      help: "Like 16:9. Without it, a side that is left out follows the image's proportions.",
    },
    ...sizeHints,
    cropAnchorHint,
  ],
  initial: { ratio: '1:1' },
  summary: ({ ratio, anchor, ...sides }) =>
    listed(
      ratio,
      (sides.width ?? sides.height) !== undefined && describeSize(sides),
      describeAnchor(anchor),
    ),
  plan({ ratio, anchor, ...sides }, step) {
    const { size } = step;
    const wanted = partOf(size, sides, ratio);
    const part = {
      width: Math.min(wanted.width, size.width),
      height: Math.min(wanted.height, size.height),
    };
    return { operations: cutOut(part, size, anchor, step) };
  },
});
