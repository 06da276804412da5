import { z } from 'zod';
import { clamp, place, round, sizeFrom } from '@/lib/images/geometry';
import type { Operation, Point, Size } from '@/lib/images/operation';
import { cropAnchorHint, describeAnchor, describeSize, listed, sizeHints } from './common-hints';
import { defineEffect, type Step } from './effect';
import { cropAnchorField, optional, sizeField, type CropAnchor } from './field-schemas';

/** The file's focal point as fractions of the image at this step; without one, the centre. */
export function focusOf(step: Step): Point {
  if (!step.file?.focalPoint) return { x: 0.5, y: 0.5 };
  const { x, y } = step.locate(step.file.focalPoint);
  return { x: x / step.size.width, y: y / step.size.height };
}

/** Cuts `target` out of an image of `size`, and pads where the target is larger. */
export function cutOut(
  target: Size,
  size: Size,
  anchor: CropAnchor | undefined,
  focus: Point,
): Operation[] {
  if (anchor === 'smart') {
    const kept = {
      width: Math.min(target.width, size.width),
      height: Math.min(target.height, size.height),
    };
    return [
      { kind: 'smart_cut', ...kept },
      { kind: 'cut', ...place(target, kept, {}) },
    ];
  }
  if (anchor !== 'focal') return [{ kind: 'cut', ...place(target, size, { anchor }) }];

  const around = (fraction: number, whole: number, part: number) =>
    part > whole
      ? round((whole - part) / 2)
      : clamp(Math.trunc(round(fraction * whole) - part / 2), 0, whole - part);
  const left = around(focus.x, size.width, target.width);
  const top = around(focus.y, size.height, target.height);
  return [{ kind: 'cut', left, top, ...target }];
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
    operations: cutOut(sizeFrom(fields, step.size), step.size, fields.anchor, focusOf(step)),
  }),
});
