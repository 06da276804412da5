import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import type { ImageSource } from '@/lib/images/effects/effect';
import { isEnabled, summarizeEffect } from '@/lib/images/effects/effect-data';
import { planStyle } from '@/lib/images/plan';
import { isBacklotError } from '@/lib/platform/errors';
import { inspectStyle, toStyleProblem, type StyleProblem } from './find-problems';
import type { Preview } from './preview-schema';
import { editInput, readEdit } from './read-edit';
import { renderPreview } from './render-preview';
import { findStyle } from './style-kind';

function describeSource(source: ImageSource): Preview['original'] {
  const { uri, width, height, frames, format, size } = source;
  return { uri, width, height, frames, format, bytes: size };
}

/** Runs an unsaved style through the real renderer. Nothing is stored. */
export const previewStyle = guarded({
  permission: 'styles.manage',
  input: editInput.extend({
    stopAfter: z.number().int().min(-1).nullish().describe('The index of the last effect to run.'),
  }),
  async run(actor, { stopAfter, ...input }): Promise<Preview> {
    const start = performance.now();
    const { style, scene, problems } = await readEdit(actor, input);
    const { effects } = style;
    const inspection = await inspectStyle(style, scene);
    const errors = [...problems, ...inspection.problems];
    const shown = effects.slice(0, (stopAfter ?? Infinity) + 1);
    const isWhole = shown.length === effects.length;
    const blocks = ({ index }: StyleProblem) =>
      index === null ? isWhole : index < shown.length && input.effects[index]?.enabled !== false;

    let image: Preview['image'] = null;
    try {
      if (!errors.some(blocks)) {
        const plan =
          (isWhole && inspection.plan) ||
          (await planStyle({ ...style, effects: shown }, scene, { findStyle }));
        image = await renderPreview(plan);
      }
    } catch (error) {
      if (isBacklotError(error, 'queue_full')) throw error;
      errors.push(toStyleProblem(error));
    }

    return {
      image,
      original: scene.source && describeSource(scene.source),
      steps: effects.map((effect, index) => ({
        summary: summarizeEffect(effect),
        ...(isEnabled(effect) && inspection.sizes[index]),
      })),
      warnings: inspection.warnings,
      errors,
      milliseconds: Math.round(performance.now() - start),
    };
  },
});
