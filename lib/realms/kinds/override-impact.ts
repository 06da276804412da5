import type { Actor } from '@/lib/access/actor';
import { currentCauseId } from '@/lib/access/record-audit';
import { exampleOf, referrerFindings } from '@/lib/config/impact';
import type { ConfigChange } from '@/lib/config/kind';
import { findReferrers } from '@/lib/config/usages';
import type { Finding, ImpactEffect } from '@/lib/platform/impact';
import { sameValue, valueIn, type LayerDocument, type RealmDocument } from '@/lib/realms/schemas';
import { kindOf, realmState } from '@/lib/realms/state';
import { layersOfRealm } from '@/lib/realms/stored-layers';

function overrides(
  actor: Actor,
  layer: string,
  count: number,
  effect: ImpactEffect,
  outcome?: string,
): Finding {
  const examples = exampleOf(actor, kindOf('layer'), layer);
  return { kind: 'layer', noun: 'override', effect, outcome, count, examples };
}

/** A layer's values reach the styles that draw them, and go with a deleted key, site or variable. */
export function impactOfLayer(change: ConfigChange<LayerDocument>): Finding[] {
  const { actor, name, before, after } = change;
  const [old, now] = [before?.values ?? {}, after?.values ?? {}];
  const only = (values: object, others: object): number =>
    Object.keys(values).filter((variable) => !Object.hasOwn(others, variable)).length;
  if (currentCauseId() !== undefined) {
    const removed = overrides(actor, name, only(old, now), 'removes');
    const returned = overrides(actor, name, only(now, old), 'alters', 'put back');
    // A key without values is named as a key.
    return [removed, returned].filter(({ count }) => count);
  }
  const changed = Object.keys({ ...old, ...now })
    .filter((variable) => !sameValue(valueIn(old, variable), valueIn(now, variable)))
    .map((variable) => ({ kind: 'variable', name: variable }));
  const styles = findReferrers(changed);
  return [
    // Undoing a key's first values is an edit like any other, although the key goes with them.
    overrides(actor, name, after || change.undoesCreation ? 0 : only(old, now), 'removes'),
    ...referrerFindings(actor, styles, 'alters'),
  ];
}

/** Whether a realm of this weight now beats, or loses to, one that it did not before. */
function changesPlace(name: string, before: number, after: number): boolean {
  const beats = (weight: number, other: { name: string; weight: number }): boolean =>
    weight > other.weight || (weight === other.weight && name > other.name);
  return realmState().stack.some(
    (other) => other.name !== name && beats(before, other) !== beats(after, other),
  );
}

/** A realm's list decides which of its overrides count, and its weight which of them win. */
export function impactOnOverrides(change: ConfigChange<RealmDocument>): Finding[] {
  const { actor, name, before, after } = change;
  if (!before || !after || currentCauseId() !== undefined) return [];
  const counts = ({ variables }: RealmDocument, variable: string): boolean =>
    variables?.includes(variable) ?? true;
  const isMoved = changesPlace(name, before.weight, after.weight);
  return layersOfRealm(name).flatMap((layer) => {
    const count = (was: boolean, is: boolean): number =>
      Object.keys(layer.data.values).filter(
        (variable) => counts(before, variable) === was && counts(after, variable) === is,
      ).length;
    const moved = isMoved ? count(true, true) : 0;
    return [
      overrides(actor, layer.name, count(true, false), 'suspends', 'made inactive'),
      overrides(actor, layer.name, count(false, true), 'alters', 'made active again'),
      overrides(actor, layer.name, moved, 'alters', 'moved past those of another realm'),
    ];
  });
}
