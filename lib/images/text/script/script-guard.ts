import type { EffectChange } from '@/lib/images/effects/effect';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { forbidden } from '@/lib/platform/errors';

/**
 * Without `styles.dynamic_text`, every script of the changed style must be one that it had, and
 * every effect that runs a script must have run that one. Each counts once, so none can be copied.
 */
export function guardScripts(type: string, { before, after, can }: EffectChange): void {
  if (can('styles.dynamic_text')) return;
  const runs = (effect: EffectData) => effect.source === 'script';
  const holds = (effect: EffectData) => runs(effect) || Boolean(effect.script);

  for (const counts of [runs, holds]) {
    const scriptsOf = (effects: readonly EffectData[]) =>
      effects
        .filter((each) => each.type === type && counts(each))
        .map(({ script }) => script ?? '');
    const allowed = scriptsOf(before);
    for (const script of scriptsOf(after)) {
      const index = allowed.indexOf(script);
      if (index < 0) {
        throw forbidden(
          'Adding, copying or changing a text script, or choosing it as the source, needs the permission styles.dynamic_text.',
        );
      }
      allowed.splice(index, 1);
    }
  }
}
