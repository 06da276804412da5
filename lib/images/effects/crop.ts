import { z } from 'zod';
import { place, placeAround, sizeFrom, toFractions } from '@/lib/images/geometry';
import type { Operation, Size } from '@/lib/images/operation';
import { cropAnchorHint, describeAnchor, describeSize, listed, sizeHints } from './common-hints';
import { defineEffect, type Step } from './effect';
import { cropAnchorField, optional, sizeField, type CropAnchor } from './field-schemas';

/**
 * Cuts `target` out of an image of `size`, which is the step's image at any scale, and pads where
 * the target is larger.
 */
export function cutOut(
  target: Size,
  size: Size,
  anchor: CropAnchor | undefined,
  step: Step,
): Operation[] {
  if (anchor !== 'focal' && anchor !== 'smart') {
    return [{ kind: 'cut', ...place(target, size, { anchor }) }];
  }
  const around = (anchor === 'focal' && step.file?.focalPoint) || undefined;
  if (anchor === 'focal' && !(around && step.adrift)) {
    const focus = around ? toFractions(step.locate(around), step.size) : { x: 0.5, y: 0.5 };
    return [{ kind: 'cut', ...placeAround(target, size, focus) }];
  }
  const kept = {
    width: Math.min(target.width, size.width),
    height: Math.min(target.height, size.height),
  };
  return [
    { kind: 'smart_cut', ...kept, around },
    { kind: 'cut', ...place(target, kept, {}) },
  ];
}

export const crop = defineEffect({
  type: 'crop',
  label: 'Crop',
  description: 'Cut a part out, without scaling.',
  group: 'size',
  schema: z.strictObject({
    width: sizeField,
    height: sizeField,
    anchor: optional(cropAnchorField),
  }),
  fields: [...sizeHints, cropAnchorHint],
  initial: { width: 600, height: 400 },
  summary: (fields) => listed(describeSize(fields), describeAnchor(fields.anchor)),
  plan: (fields, step) => ({
    operations: cutOut(sizeFrom(fields, step.size), step.size, fields.anchor, step),
  }),
});
