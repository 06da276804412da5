import { canUseSite, type Grant } from '@/lib/access/actor';
import { fieldsOfKind, isEnabled } from '@/lib/images/effects/effect-data';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { variablesNamedIn } from '@/lib/images/effects/field-schemas';
import { variablesReadBy } from '@/lib/images/text/script/script-variables';
import { valueFor, type RealmContext } from '@/lib/realms/context';
import { contextOfKey, layerAddress } from '@/lib/realms/keys';
import { keyOf } from '@/lib/realms/stack';
import { realmState } from '@/lib/realms/state';
import { layersHolding } from '@/lib/realms/stored-layers';
import { takeVariables } from './authorize-style';
import { findStyle } from './style-kind';

/** The effects that are switched on, with those of every style that they may include. */
function runningEffects(effects: readonly EffectData[], seen = new Set<string>()): EffectData[] {
  return effects.filter(isEnabled).flatMap((effect) => {
    const names = fieldsOfKind(effect, 'style').filter(({ value }) => !seen.has(value));
    for (const { value } of names) seen.add(value);
    const included = names.flatMap(({ value }) => findStyle(value)?.effects ?? []);
    return [effect, ...runningEffects(included, seen)];
  });
}

/** Every variable that the effects are known to read. */
export function usedVariables(effects: readonly EffectData[]): string[] {
  const names = runningEffects(effects).flatMap((effect) => [
    ...variablesNamedIn(fieldsOfKind(effect, ...takeVariables).map(({ value }) => value)),
    ...variablesReadBy(effect).names,
  ]);
  return [...new Set(names)];
}

/** The variables without whose value the effects fail. A text or a list does without. */
export function requiredVariables(effects: readonly EffectData[]): string[] {
  const fields = runningEffects(effects).flatMap((effect) =>
    fieldsOfKind(effect, 'color', 'file', 'font', 'code').filter(
      ({ field }) => field !== 'script' && !Array.isArray(effect[field]),
    ),
  );
  return [...new Set(variablesNamedIn(fields.map(({ value }) => value)))];
}

export function isUnset(context: RealmContext, variable: string): boolean {
  return (valueFor(context, variable) ?? '') === '';
}

/**
 * The context itself, unless it leaves a required variable unset. Then it is completed, if it can
 * be, by the keys of the first layer that sets them all, as a site sets its own watermark.
 */
export function completeContext(
  effects: readonly EffectData[],
  context: RealmContext,
  actor?: Grant,
): RealmContext {
  const required = requiredVariables(effects);
  const unset = required.find((name) => isUnset(context, name));
  for (const layer of unset === undefined ? [] : layersHolding(unset)) {
    const { realm, key } = layerAddress(layer.name);
    const whole = { ...contextOfKey(realmState().realms.get(realm)?.axes ?? [], key), ...context };
    if (actor && !canUseSite(actor, keyOf(whole, 'site') ?? null)) continue;
    if (!required.some((name) => isUnset(whole, name))) return whole;
  }
  return context;
}
