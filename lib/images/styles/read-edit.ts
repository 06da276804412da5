import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { contextInput } from '@/lib/images/derivative-url';
import type { Scene } from '@/lib/images/effects/effect';
import { effectData } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { imageLimits } from '@/lib/images/limits';
import { tooManyEffects, type StyleDefinition } from '@/lib/images/plan';
import { sampleUri } from '@/lib/images/sample';
import { loadScene, type Subject } from '@/lib/images/scene';
import { isBacklotError } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope } from '@/lib/realms/context';
import { authorizeStyleChange, requireSubjectAccess } from './authorize-style';
import type { StyleProblem } from './find-problems';
import { findStyle } from './style-kind';

/** An unsaved style, and what to run it on. */
export const editInput = z.strictObject({
  name: line(200).default('').describe('The saved style that this is an edit of, if any.'),
  label: line(200).default(''),
  effects: z.array(z.record(z.string(), z.unknown())),
  sample: line(1024).nullable().default(sampleUri).describe('A URI, or null for no source.'),
  entity: line(1000).optional().describe('As `type/id`, with no source.'),
  context: contextInput,
});

/** An effect whose fields are wrong is reported and left out, so that the others still answer. */
export function readEffects(given: Record<string, unknown>[]): {
  effects: EffectData[];
  problems: StyleProblem[];
} {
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

/** Checks that the actor may run these effects on this sample for this site, and loads the scene. */
export async function readEdit(
  actor: Actor,
  { name, label, sample, entity, context, ...input }: z.output<typeof editInput>,
): Promise<{ style: StyleDefinition; scene: Scene; problems: StyleProblem[] }> {
  const asked: Subject = sample === null ? { uri: null, entity } : { uri: sample };
  assertContextInScope(actor, context);
  const subject = await requireSubjectAccess(actor, asked, context);
  const { effects, problems } = readEffects(input.effects);
  await authorizeStyleChange(actor, name, findStyle(name)?.effects ?? [], effects);
  return { style: { name, label, effects }, scene: await loadScene(subject, context), problems };
}
