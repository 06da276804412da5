import { BacklotError } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { machineName } from '@/lib/platform/schemas';
import { builtInEffects } from './built-in';
import type { Effect } from './effect';
import type { EffectDescription } from './field-hint';
import { hintsOf } from './hints-of';

const effects = processWide(
  'images.effects',
  () => new Map<string, Effect>(builtInEffects.map((effect) => [effect.type, effect])),
);

export function registerEffect(effect: Effect): void {
  if (!machineName.safeParse(effect.type).success) {
    const detail = `"${effect.type}" cannot be an effect's type. Use lower-case letters, digits, "_" and "-".`;
    throw new BacklotError('invalid', 'invalid_effect', detail);
  }
  if (effects().has(effect.type)) {
    throw new BacklotError('conflict', 'effect_taken', `Two effects are named "${effect.type}".`);
  }
  if ('type' in effect.schema.shape || 'enabled' in effect.schema.shape) {
    const detail = `The effect "${effect.type}" cannot have a field named "type" or "enabled".`;
    throw new BacklotError('invalid', 'invalid_effect', detail);
  }
  effects().set(effect.type, effect);
}

export function findEffect(type: string): Effect | undefined {
  return effects().get(type);
}

export function allEffects(): Effect[] {
  return [...effects().values()];
}

/** Every effect as plain data, from which the editor builds its menu and forms. */
export function describeEffects(): EffectDescription[] {
  return allEffects().map((effect) => ({
    type: effect.type,
    label: effect.label,
    description: effect.description ?? '',
    group: effect.group ?? 'extension',
    fields: hintsOf(effect),
    initial: effect.initial ?? {},
    addable: effect.addable ?? true,
  }));
}
