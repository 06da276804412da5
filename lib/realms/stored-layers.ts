import type { Actor } from '@/lib/access/actor';
import { applyChange } from '@/lib/config/apply-change';
import type { ConfigEntry } from '@/lib/config/kind';
import { derived, snapshot } from '@/lib/config/snapshot';
import { layerAddress } from './keys';
import type { LayerDocument } from './schemas';
import { kindOf, realmState, siteOfLayer } from './state';

export type StoredLayer = ConfigEntry<LayerDocument>;

const allLayers = (): StoredLayer[] => [...snapshot(kindOf('layer')).values()];

export function layersOfRealm(realm: string): StoredLayer[] {
  return allLayers().filter(({ name }) => layerAddress(name).realm === realm);
}

const layersBySite = derived(
  () => [kindOf('layer'), kindOf('realm')],
  () => {
    const state = realmState();
    const bySite = new Map<string | null, StoredLayer[]>();
    for (const layer of allLayers()) {
      const site = siteOfLayer(layer.name, state);
      if (!bySite.get(site)?.push(layer)) bySite.set(site, [layer]);
    }
    return bySite;
  },
);

/** Its own layer, and its keys in every union. */
export function layersOfSite(site: string): readonly StoredLayer[] {
  return layersBySite().get(site) ?? [];
}

/** Those that store a value for the variable, active or not. */
export function layersHolding(variable: string): StoredLayer[] {
  return allLayers().filter(({ data }) => Object.hasOwn(data.values, variable));
}

/** Follows up a deletion. Each layer gets its own history entry, from which it can be restored. */
export async function dropLayers(actor: Actor, layers: readonly StoredLayer[]): Promise<void> {
  for (const { name, data } of layers) {
    await applyChange(kindOf('layer'), 'deleted', { actor, name, before: data, after: null });
  }
}

/** The first few names, for a message. */
export function someOf(names: string[]): string {
  const shown = names.slice(0, 10).join(', ');
  return names.length > 10 ? `${shown} and ${names.length - 10} more` : shown;
}
