import { z } from 'zod';
import { can, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { contextInput, toDerivative, type Derivative } from '@/lib/images/derivative-url';
import { addressOf } from '@/lib/images/derivatives/address';
import { isEnabled } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { fingerprintOf } from '@/lib/images/fingerprint';
import { planStyle } from '@/lib/images/plan';
import { sampleUri } from '@/lib/images/sample';
import { loadServedScene, type Subject } from '@/lib/images/scene';
import { isTextEffect } from '@/lib/images/text/place-text';
import { listEntities } from '@/lib/media/entities/read-entities';
import { entityName } from '@/lib/media/entities/entity';
import { canUseFile, readMedia } from '@/lib/media/file-access';
import { findFileByUri } from '@/lib/media/find-file';
import { listFiles } from '@/lib/media/list-files';
import { takesStyles } from '@/lib/media/media-file';
import { resolveUri } from '@/lib/media/wrappers/registry';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope } from '@/lib/realms/context';
import { requireSubjectAccess } from './authorize-style';
import { findStyle, requireStyle } from './style-kind';

/** What a style is shown on: a URI, or no source and perhaps an entity, as `type/id`. */
export interface Sample {
  sample: string | null;
  entity?: string;
}

/** A canvas without margins and then text: a card, which would hide or clip a source. */
function needsNoSource(effects: EffectData[]): boolean {
  const [first] = effects;
  const hasMargin = ['top', 'right', 'bottom', 'left'].some((side) => first?.[side]);
  return first?.type === 'canvas' && !hasMargin && effects.some(isTextEffect);
}

/**
 * Gives a function that picks something on which a style shows what it does. `preferred` is the URI
 * that the actor chose last, and counts while it is in the library and theirs to use.
 */
export async function sampleChooser(
  actor: Actor,
  { site, preferred }: { site: string | null; preferred?: string },
): Promise<(effects: readonly EffectData[]) => Sample> {
  const reads = can(actor, readMedia);
  const scope = { site: site ?? undefined, limit: 50 };
  const query = {
    ...scope,
    mimetype: 'image/jpeg',
    scheme: 'public',
    ...(site && { shared: true }),
  };
  const photos = reads ? (await listFiles(actor, query)).items : [];
  const [entity] = reads ? (await listEntities(actor, { ...scope, limit: 1 })).items : [];
  const kept = reads && preferred ? await findFileByUri(preferred) : undefined;
  const chosen = kept && takesStyles(kept) && canUseFile(actor, kept) ? kept : undefined;

  return (all) => {
    const effects = all.filter(isEnabled);
    if (needsNoSource(effects)) return { sample: null, entity: entity && entityName(entity) };
    const which = (['alt', 'title'] as const).find((source) =>
      effects.some((effect) => isTextEffect(effect) && effect.source === source),
    );
    // Backlot's own picture has no words, so a caption is shown on the newest photo that has.
    const captioned = which && photos.find((file) => file[which]);
    return { sample: (chosen ?? captioned)?.uri ?? sampleUri };
  };
}

/** A saved style's derivative for a sample, and the sample's id if the library has it. */
export const getStyleExample = guarded({
  permission: ['styles.manage', ...readMedia],
  input: z.object({
    style: line(200),
    sample: line(1024).nullable(),
    entity: line(1000).optional(),
    context: contextInput,
  }),
  async run(actor, { style, sample, entity, context }): Promise<Derivative & { mediaId?: string }> {
    const asked: Subject =
      sample === null ? { uri: null, entity } : { uri: resolveUri(sample).uri };
    assertContextInScope(actor, context);
    const subject = await requireSubjectAccess(actor, asked, context);
    // Not `planDerivative`: an example that fails is no visitor's request, and is not recorded as one.
    const scene = await loadServedScene(subject, context);
    const address = addressOf(style, subject, context, scene.file);
    const plan = await planStyle(requireStyle(style), scene, { findStyle });
    const derivative = toDerivative({ address, plan, fingerprint: fingerprintOf(plan) });
    return { ...derivative, mediaId: scene.file?.id };
  },
});
