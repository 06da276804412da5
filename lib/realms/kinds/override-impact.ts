import type { Actor } from '@/lib/access/actor';
import { currentCauseId } from '@/lib/access/record-audit';
import { exampleOf, valueFindings } from '@/lib/config/impact';
import type { ConfigChange } from '@/lib/config/kind';
import type { Finding, ImpactEffect } from '@/lib/platform/impact';
import type { Json } from '@/lib/platform/schemas';
import { layerAddress } from '@/lib/realms/keys';
import { sameValue, valueIn, type LayerDocument, type RealmDocument } from '@/lib/realms/schemas';
import { globalRealm } from '@/lib/realms/stack';
import { kindOf, realmState, siteOfLayer } from '@/lib/realms/state';
import { layersHolding, layersOfRealm, layersOfSite } from '@/lib/realms/stored-layers';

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

const countOnlyIn = (values: object, others: object): number =>
  Object.keys(values).filter((variable) => !Object.hasOwn(others, variable)).length;

/** The overrides that go with a site. They are counted while the site is still there to name them. */
export function overridesOfSite(actor: Actor, site: string): Finding[] {
  return layersOfSite(site).map(({ name, data }) =>
    overrides(actor, name, countOnlyIn(data.values, {}), 'removes'),
  );
}

/** What a variable falls back to without this layer; undefined if another realm may have a say. */
function inherited(layer: string, variable: string): Json | undefined {
  const { realm } = layerAddress(layer);
  const isAlone = layersHolding(variable).every(({ name }) => layerAddress(name).realm === realm);
  return isAlone ? realmState().variables.get(variable)?.default : undefined;
}

/** A layer's values reach the styles that draw them, and go with a deleted key, site or variable. */
export async function impactOfLayer(change: ConfigChange<LayerDocument>): Promise<Finding[]> {
  const { actor, name, before, after, isByField } = change;
  const [old, now] = [before?.values ?? {}, after?.values ?? {}];
  const removed = (count: number): Finding => overrides(actor, name, count, 'removes');
  if (currentCauseId() !== undefined) {
    const site = siteOfLayer(name);
    if (site !== null && !realmState().sites.has(site)) return [removed(0)];
    const returned = overrides(actor, name, countOnlyIn(now, old), 'alters', 'put back');
    // A key without values is named as a key.
    return [removed(countOnlyIn(old, now)), returned].filter(({ count }) => count);
  }
  const changed = Object.keys({ ...old, ...now })
    .filter((variable) => !sameValue(valueIn(old, variable), valueIn(now, variable)))
    .map((variable) => [variable, valueIn(now, variable) ?? inherited(name, variable)] as const);
  return [
    removed(isByField ? 0 : countOnlyIn(old, now)),
    ...(await valueFindings(actor, new Map(changed))),
  ];
}

const beats = (name: string, weight: number, other: { name: string; weight: number }): boolean =>
  weight > other.weight || (weight === other.weight && name > other.name);

/** A realm's list decides which of its overrides count, and its weight which of them win. */
export function impactOnOverrides(change: ConfigChange<RealmDocument>): Finding[] {
  const { actor, name, before, after } = change;
  if (!before || !after || currentCauseId() !== undefined) return [];
  // Every variable has a default, so a realm that is lighter than the defaults never wins.
  const counts = ({ variables, weight }: RealmDocument, variable: string): boolean =>
    beats(name, weight, { name: globalRealm, weight: 0 }) &&
    (variables?.includes(variable) ?? true);
  const isMoved = realmState().stack.some(
    (other) =>
      other.name !== name && beats(name, before.weight, other) !== beats(name, after.weight, other),
  );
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
