import { z } from 'zod';
import { intersect, round, wholeOf } from '@/lib/images/geometry';
import { cropOf } from '@/lib/media/media-file';
import { invalid } from '@/lib/platform/errors';
import { machineName } from '@/lib/platform/schemas';
import { defineEffect } from './effect';

const afterSmart = 'A drawn crop cannot follow a smart crop. Move this effect before that one.';

export const manualCrop = defineEffect({
  type: 'manual_crop',
  label: 'Manual crop',
  description: 'Cut out a named rectangle that editors draw on each file.',
  group: 'size',
  schema: z.strictObject({ crop: machineName }),
  fields: [
    {
      name: 'crop',
      label: 'Crop name',
      kind: 'crop',
      help: 'A file without a crop of this name is left alone.',
    },
  ],
  initial: { crop: 'main' },
  summary: ({ crop }) => crop,
  plan({ crop }, step) {
    const drawn = step.file && cropOf(step.file, crop);
    if (!drawn) {
      step.warn(`This image has no crop named "${crop}", so it is left alone.`);
      if (step.adrift) step.warn(afterSmart);
      return {};
    }
    // The size would depend on the pixels, and must be known without them.
    if (step.adrift) throw invalid('', afterSmart);
    const corners = [drawn.x, drawn.x + drawn.width].flatMap((x) =>
      [drawn.y, drawn.y + drawn.height].map((y) => step.locate({ x, y })),
    );
    const xs = corners.map(({ x }) => round(x));
    const ys = corners.map(({ y }) => round(y));
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const width = Math.max(1, Math.max(...xs) - left);
    const height = Math.max(1, Math.max(...ys) - top);
    const box = intersect({ left, top, width, height }, wholeOf(step.size));
    return { operations: box ? [{ kind: 'cut', ...box }] : [] };
  },
});
