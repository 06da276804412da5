import { areaOf, round, sizeFrom } from '@/lib/images/geometry';
import type { Operation, Size } from '@/lib/images/operation';
import { crop, cutOut } from './crop';
import { defineEffect } from './effect';

export const scaleAndCrop = defineEffect({
  type: 'scale_and_crop',
  label: 'Scale and crop',
  description: 'Fill a size exactly, and cut off what is left over.',
  group: 'size',
  schema: crop.schema,
  fields: crop.fields,
  initial: { width: 600, height: 400 },
  summary: crop.summary,
  plan(fields, step) {
    const { size } = step;
    const target = sizeFrom(fields, size);
    const widthDecides = target.width * size.height > target.height * size.width;
    const side = widthDecides ? 'width' : 'height';
    const cover = sizeFrom({ [side]: target[side] }, size);
    const cut = (part: Size, whole: Size) => cutOut(part, whole, fields.anchor, step);

    // Enlarging all of a thin strip to keep a speck of it could pass the pixel limit.
    if (areaOf(cover) > areaOf(size) && areaOf(cover) > 16 * areaOf(target)) {
      const inSource = (length: number) => Math.max(1, round((length * size[side]) / cover[side]));
      const part = { width: inSource(target.width), height: inSource(target.height) };
      const enlarge: Operation = { kind: 'resize', ...target };
      return { operations: [...cut(part, size), enlarge] };
    }
    return { operations: [{ kind: 'resize', ...cover }, ...cut(target, cover)] };
  },
});
