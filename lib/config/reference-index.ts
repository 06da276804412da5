import { processWide } from '@/lib/platform/process-wide';
import type { ConfigEntry, ConfigKind, Reference } from './kind';
import { defaultsOf } from './registry';
import { storedEntry } from './snapshot';
import { storedRows } from './stored-rows';

interface Cache {
  references: WeakMap<ConfigEntry<unknown>, Reference[]>;
  /** By the base of a kind's rows: the names of the documents that refer to each target. */
  indexes: WeakMap<object, Map<string, string[]>>;
}

const caches = processWide('referenceCaches', () => new WeakMap<object, Cache>());

function cacheOf(kind: ConfigKind): Cache {
  const key = kind.referencesVaryWith?.() ?? kind;
  const cache = caches().get(key) ?? { references: new WeakMap(), indexes: new WeakMap() };
  caches().set(key, cache);
  return cache;
}

export function referencesOf(kind: ConfigKind, entry: ConfigEntry<unknown>): Reference[] {
  const { references } = cacheOf(kind);
  const found = references.get(entry) ?? kind.references?.(entry.data, entry.name) ?? [];
  references.set(entry, found);
  return found;
}

const keyOf = ({ kind, name }: Reference): string => `${kind} ${name}`;

/** The names of all the documents of a kind that refer to a target, and of a few that do not. */
export function possibleReferrers(kind: ConfigKind, targets: readonly Reference[]): string[] {
  const { base, patch } = storedRows(kind.kind);
  const { indexes } = cacheOf(kind);
  let index = indexes.get(base);
  if (!index) {
    indexes.set(base, (index = new Map<string, string[]>()));
    for (const row of base.values()) {
      for (const key of referencesOf(kind, storedEntry(kind, row)).map(keyOf)) {
        if (!index.get(key)?.push(row.name)) index.set(key, [row.name]);
      }
    }
  }
  const keys = new Set(targets.flatMap((target) => [target, { ...target, name: '*' }]).map(keyOf));
  const indexed = [...keys].flatMap((key) => index.get(key) ?? []);
  return [...new Set([...indexed, ...patch.keys(), ...defaultsOf(kind).keys()])];
}
