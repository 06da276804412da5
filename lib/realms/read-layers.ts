import { z } from 'zod';
import { requireUseSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { pageInOrder } from '@/lib/access/page-in-order';
import { canReadConfig } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import { forbidden, notFound } from '@/lib/platform/errors';
import { pageQuery, type Page } from '@/lib/platform/schemas';
import { layerAddress, layerName, type LayerAddress } from './keys';
import { layerKind, normalizeLayerName, requireKey } from './kinds/layer';
import { variableKind } from './kinds/variable';
import { valuesSchema } from './schemas';
import { canOverride, globalKey, globalRealm } from './stack';
import { realmState, siteOfLayer } from './state';
import { layersOfRealm } from './stored-layers';

export const readsValues = ['variables.read', 'variables.edit'] as const;
export const readsDefinitions = [...readsValues, 'realms.manage'] as const;
export const globalLayer = layerName({ realm: globalRealm, key: globalKey });

export const addressSchema = z.object({ realm: z.string().max(64), key: z.string().max(500) });

export const layerViewSchema = z.object({
  realm: z.string(),
  key: z.string(),
  label: z.string().optional(),
  values: valuesSchema,
  inactive: z.array(z.string()).describe('Stored values that the realm may no longer override.'),
  version: z.number(),
  updatedAt: z.string().nullable(),
  updatedBy: z.string().nullable(),
});

export type LayerView = z.output<typeof layerViewSchema>;

/** The stored name of a layer within the actor's sites. Whether it exists is told only after that. */
export function layerInScope(actor: Actor, address: LayerAddress): string {
  const name = normalizeLayerName(layerName(address));
  const site = siteOfLayer(name);
  if (site === null && actor.sites !== null) {
    throw forbidden('Your access is limited to some sites, and these values are shared by all.');
  }
  requireUseSite(actor, site);
  return name;
}

function globalView(): LayerView {
  const variables = [...snapshot(variableKind).values()];
  const [newest] = variables.toSorted((a, b) => b.version - a.version);
  return {
    ...layerAddress(globalLayer),
    values: Object.fromEntries(variables.map(({ name, data }) => [name, data.default])),
    inactive: [],
    version: newest?.version ?? 0,
    updatedAt: newest?.updatedAt ?? null,
    updatedBy: newest?.updatedBy ?? null,
  };
}

/** A layer that was never written is empty, at version 0. */
export function viewOf(name: string): LayerView {
  if (name === globalLayer) return globalView();
  const address = layerAddress(name);
  const realm = realmState().realms.get(address.realm);
  const entry = snapshot(layerKind).get(name);
  const values = entry?.data.values ?? {};
  return {
    ...address,
    label: entry?.data.label,
    values,
    inactive: Object.keys(values).filter((variable) => realm && !canOverride(realm, variable)),
    version: entry?.version ?? 0,
    updatedAt: entry?.updatedAt ?? null,
    updatedBy: entry?.updatedBy ?? null,
  };
}

/** The keys of a realm whose values the actor may read, in order. */
export function keysOf(actor: Actor, realm: string): string[] {
  const { realms, sites } = realmState();
  if (!realms.has(realm)) throw notFound('realm', realm);
  let keys: string[];
  if (realm === globalRealm) keys = [globalKey];
  else if (realm === 'site') keys = [...sites.keys()];
  else keys = layersOfRealm(realm).map(({ name }) => layerAddress(name).key);
  return keys.filter((key) => canReadConfig(layerKind, actor, layerName({ realm, key })));
}

export const getLayer = guarded({
  permission: readsValues,
  input: addressSchema,
  run(actor, address): LayerView {
    const name = layerInScope(actor, address);
    if (address.realm === 'site') requireKey(name);
    else if (name !== globalLayer && !snapshot(layerKind).has(name)) throw notFound('key', name);
    return viewOf(name);
  },
});

export const listLayers = guarded({
  permission: readsValues,
  input: pageQuery.extend({ realm: addressSchema.shape.realm }),
  run(actor, { realm, ...page }): Page<LayerView> {
    const { items, nextCursor } = pageInOrder(keysOf(actor, realm), page, (key) => key);
    return { items: items.map((key) => viewOf(layerName({ realm, key }))), nextCursor };
  },
});
