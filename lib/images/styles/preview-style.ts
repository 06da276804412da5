import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { contextInput } from '@/lib/images/derivative-url';
import type { ImageSource } from '@/lib/images/effects/effect';
import { effectData, isEnabled, summarizeEffect } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { imageLimits } from '@/lib/images/limits';
import { planStyle, tooManyEffects } from '@/lib/images/plan';
import { sampleUri } from '@/lib/images/sample';
import { loadScene, type Subject } from '@/lib/images/scene';
import { isBacklotError } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope } from '@/lib/realms/context';
import { authorizeStyleChange, requireSubjectAccess } from './authorize-style';
import { inspectStyle, toStyleProblem, type StyleProblem } from './find-problems';
import type { Preview } from './preview-schema';
import { renderPreview } from './render-preview';
import { findStyle } from './style-kind';

/** An effect whose fields are wrong is reported and left out, so that the others still answer. */
function readEffects(given: Record<string, unknown>[]) {
  if (given.length > imageLimits().BACKLOT_MAX_EFFECTS) throw tooManyEffects();
  const problems: StyleProblem[] = [];
  const effects = given.map((raw, index): EffectData => {
    try {
      // A save lets wrong values pass in a switched-off effect, but the editor still marks them.
      const isOff = raw.enabled === false;
      const effect = parse(effectData, isOff ? { ...raw, enabled: true } : raw);
      return isOff ? { ...effect, enabled: false } : effect;
    } catch (error) {
      if (!isBacklotError(error) || !error.errors) throw error;
      problems.push(...error.errors.map(({ path, message }) => ({ index, field: path, message })));
      return { type: '', enabled: false };
    }
  });
  return { effects, problems };
}

function describeSource(source: ImageSource): Preview['original'] {
  const { uri, width, height, frames, format, size } = source;
  return { uri, width, height, frames, format, bytes: size };
}

/** Runs an unsaved style through the real renderer. Nothing is stored. */
export const previewStyle = guarded({
  permission: 'styles.manage',
  input: z.strictObject({
    name: line(200).default('').describe('The saved style that this is an edit of, if any.'),
    label: line(200).default(''),
    effects: z.array(z.record(z.string(), z.unknown())),
    sample: line(1024).nullable().default(sampleUri).describe('A URI, or null for no source.'),
    entity: line(1000).optional().describe('As `type/id`, with no source.'),
    context: contextInput,
    stopAfter: z.number().int().min(-1).nullish().describe('The index of the last effect to run.'),
  }),
  async run(
    actor,
    { name, label, sample, entity, context, stopAfter, ...input },
  ): Promise<Preview> {
    const start = performance.now();
    const asked: Subject = sample === null ? { uri: null, entity } : { uri: sample };
    assertContextInScope(actor, context);
    const subject = await requireSubjectAccess(actor, asked, context);
    const { effects, problems } = readEffects(input.effects);
    await authorizeStyleChange(actor, name, findStyle(name)?.effects ?? [], effects);

    const scene = await loadScene(subject, context);
    const inspection = await inspectStyle({ name, label, effects }, scene);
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
          (await planStyle({ name, label, effects: shown }, scene, { findStyle }));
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
