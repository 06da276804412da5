import type { EffectChange } from '@/lib/images/effects/effect';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { isTextEffect } from '@/lib/images/text/place-text';
import { forbidden } from '@/lib/platform/errors';

const runs = (effect: EffectData) => effect.source === 'script';
const holds = (effect: EffectData) => runs(effect) || Boolean(effect.script);

function addsScriptTo(type: string, before: readonly EffectData[], after: readonly EffectData[]) {
  return [runs, holds].some((counts) => {
    const scriptsOf = (effects: readonly EffectData[]) =>
      effects
        .filter((each) => each.type === type && counts(each))
        .map(({ script }) => script ?? '');
    const allowed = scriptsOf(before);
    return scriptsOf(after).some((script) => {
      const index = allowed.indexOf(script);
      if (index >= 0) allowed.splice(index, 1);
      return index < 0;
    });
  });
}

/** Whether `guardScripts` would refuse the change for either text effect. */
export function addsScript(before: readonly EffectData[], after: readonly EffectData[]): boolean {
  return after.some((effect) => isTextEffect(effect) && addsScriptTo(effect.type, before, after));
}

/**
 * Without `styles.dynamic_text`, every script of the changed style must be one that it had, and
 * every effect that runs a script must have run that one. Each counts once, so none can be copied.
 */
export function guardScripts(type: string, { before, after, can }: EffectChange): void {
  if (can('styles.dynamic_text') || !addsScriptTo(type, before, after)) return;
  throw forbidden(
    'Adding, copying or changing a text script, or choosing it as the source, needs the permission styles.dynamic_text.',
  );
}

export function runsScript(effect: EffectData): boolean {
  return isTextEffect(effect) && runs(effect);
}

/** A text effect keeps its script, out of sight, while it has another source. A copy can do without. */
export function withoutUnusedScript(effect: EffectData): EffectData {
  const { script: _script, ...rest } = effect;
  return isTextEffect(effect) && !runs(effect) ? rest : effect;
}
