import { z } from 'zod';
import { fileLayer } from '@/lib/images/file-layer';
import { place } from '@/lib/images/geometry';
import {
  describeAnchor,
  describeFile,
  listed,
  percentHint,
  placementHints,
  sizeHints,
} from './common-hints';
import { defineEffect } from './effect';
import {
  anchorField,
  fileField,
  numberField,
  offsetField,
  optional,
  sizeField,
} from './field-schemas';

/** The fields of every effect that places another image. */
export const placedFileShape = {
  file: fileField,
  anchor: optional(anchorField),
  x: optional(offsetField),
  y: optional(offsetField),
  width: optional(sizeField),
  height: optional(sizeField),
};

export const overlay = defineEffect({
  type: 'overlay',
  label: 'Overlay',
  description: 'Put a watermark or logo on the image.',
  group: 'layer',
  schema: z.strictObject({
    ...placedFileShape,
    opacity: optional(numberField(0, 100, '%')),
    tile: optional(z.boolean()),
  }),
  fields: [
    { name: 'file', label: 'Image', kind: 'file' },
    ...placementHints,
    ...sizeHints,
    percentHint('opacity', 'Opacity', 100),
    { name: 'tile', label: 'Repeat across the image', kind: 'boolean', default: false },
  ],
  initial: {
    file: 'module://backlot/watermark.png',
    anchor: 'right-bottom',
    x: '3%',
    y: '3%',
    width: '25%',
  },
  summary: ({ file, anchor, tile, opacity = 100 }) =>
    listed(
      describeFile(file),
      tile ? 'tiled' : describeAnchor(anchor),
      opacity < 100 && `${opacity}%`,
    ),
  async plan({ opacity = 100, tile = false, ...fields }, step) {
    const layer = await fileLayer(fields, step);
    const { left, top } = place(layer, step.size, fields);
    return { operations: [{ kind: 'composite', layer, left, top, opacity: opacity / 100, tile }] };
  },
});
