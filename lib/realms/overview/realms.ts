import { z } from 'zod';
import { canUseSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import type { ConfigState } from '@/lib/config/kind';
import { listConfig } from '@/lib/config/read-config';
import { declaredLanguages } from '@/lib/realms/context-choices';
import { layerName } from '@/lib/realms/keys';
import { builtInRealms, realmKind } from '@/lib/realms/kinds/realm';
import { keysOf, readsValues, viewOf } from '@/lib/realms/read-layers';
import type { Named, RealmDocument } from '@/lib/realms/schemas';
import { heaviestFirst } from '@/lib/realms/stack';
import { realmState } from '@/lib/realms/state';
import { browse, browseQuery, type Browsed } from './browse';

export interface RealmRow extends Named<RealmDocument> {
  builtIn: boolean;
  state: ConfigState;
  /** The plain realms that make up its keys. */
  axes: readonly string[];
  /** The first few of the keys that the actor may read. */
  someKeys: string[];
  keyCount: number;
  /** Its keys are shared by all sites, and the actor is limited to some. */
  closed: boolean;
}

/** The stored keys, and the languages that sites declare but have not overridden anything in yet. */
export function offeredKeys(actor: Actor, realm: string): string[] {
  const sites = [...realmState().sites.values()].filter(({ name }) => canUseSite(actor, name));
  let declared: string[] = [];
  if (realm === 'site_language') {
    declared = sites.flatMap((site) => declaredLanguages(site).map((tag) => `${site.name}:${tag}`));
  } else if (realm === 'language' && actor.sites === null) {
    declared = sites.flatMap(declaredLanguages);
  }
  return [...new Set([...keysOf(actor, realm), ...declared])].sort();
}

/** A site's key goes by the site's label. */
export function keyLabel(realm: string, key: string): string | undefined {
  if (realm === 'site') return realmState().sites.get(key)?.label;
  return viewOf(layerName({ realm, key })).label;
}

/** Every realm, the heaviest first. */
export function describeStack(actor: Actor): RealmRow[] {
  const stack = listConfig(realmKind, actor)
    .map(({ name, state, data }) => ({ name, state, ...data }))
    .sort(heaviestFirst);
  return stack.map((realm) => {
    const keys = offeredKeys(actor, realm.name);
    const axes = realmState().realms.get(realm.name)?.axes ?? [realm.name];
    return {
      ...realm,
      builtIn: builtInRealms.has(realm.name),
      axes,
      closed: actor.sites !== null && !axes.includes('site'),
      someKeys: keys.slice(0, 6),
      keyCount: keys.length,
    };
  });
}

export interface KeyRow {
  key: string;
  label?: string;
  overridden: string[];
  inactive: string[];
}

export const browseKeys = guarded({
  permission: readsValues,
  input: browseQuery.extend({ realm: z.string().max(64) }),
  run: (actor, { realm, ...query }): Browsed<KeyRow> =>
    browse(
      offeredKeys(actor, realm),
      { ...query, size: 25 },
      {
        texts: (key) => [key, keyLabel(realm, key)],
        describe(key) {
          const { values, inactive } = viewOf(layerName({ realm, key }));
          return { key, label: keyLabel(realm, key), overridden: Object.keys(values), inactive };
        },
      },
    ),
});
