import type { Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import type { ConfigEntry, ConfigKind } from './kind';
import { defaultsOf, type Defaults } from './registry';
import { storedRows, type StoredRows } from './stored-rows';

export type Snapshot<Doc> = ReadonlyMap<string, ConfigEntry<Doc>>;

const memory = processWide('configSnapshots', () => ({
  snapshots: new WeakMap<object, { defaults: Defaults; entries: Snapshot<unknown> }>(),
  entries: new WeakMap<Rows.ConfigDocument, ConfigEntry<unknown>>(),
}));

function storedEntry(
  kind: ConfigKind,
  row: Rows.ConfigDocument,
  state: ConfigEntry<unknown>['state'],
): ConfigEntry<unknown> {
  const stored: unknown = JSON.parse(row.data);
  // Parsing fills in fields added since the row was written. A document that no longer parses,
  // say because its extension is gone, still opens, so that it can be mended.
  const data = kind.schema.safeParse(stored).data ?? stored;
  const { name, version, updatedBy } = row;
  return { name, data, version, state, updatedAt: row.updatedAt.toISOString(), updatedBy };
}

/** An import does this once for each document that it writes, so entries are made only once. */
function merge(kind: ConfigKind, defaults: Defaults, rows: StoredRows): Snapshot<unknown> {
  const known = memory().entries;
  const entries: ConfigEntry<unknown>[] = [];
  for (const [name, { data }] of defaults) {
    if (rows.has(name)) continue;
    entries.push({ name, data, version: 0, state: 'default', updatedAt: null, updatedBy: null });
  }
  for (const row of rows.values()) {
    const state = defaults.has(row.name) ? 'overridden' : 'custom';
    let entry = known.get(row);
    if (entry?.state !== state) {
      entry = storedEntry(kind, row, state);
      known.set(row, entry);
    }
    entries.push(entry);
  }
  const merged = new Map<string, ConfigEntry<unknown>>();
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1)))
    merged.set(entry.name, entry);
  return merged;
}

/**
 * Every document of a kind, in name order, from memory and without any check of access. The map is
 * the same object until the kind changes, and so is each document until it changes itself.
 */
export function snapshot<Doc>(kind: ConfigKind<Doc>): Snapshot<Doc> {
  const rows = storedRows(kind.kind);
  const defaults = defaultsOf(kind);
  const key = rows.size > 0 ? rows : defaults;
  let known = memory().snapshots.get(key);
  if (known?.defaults !== defaults) {
    known = { defaults, entries: merge(kind, defaults, rows) };
    memory().snapshots.set(key, known);
  }
  return known.entries as Snapshot<Doc>;
}

/** A value computed from configuration, such as an index, and kept until one of the kinds changes. */
export function derived<T>(kinds: () => ConfigKind[], compute: () => T): () => T {
  let last: { inputs: Snapshot<unknown>[]; value: T } | undefined;
  return () => {
    const inputs = kinds().map(snapshot);
    if (!last?.inputs.every((input, index) => input === inputs[index])) {
      last = { inputs, value: compute() };
    }
    return last.value;
  };
}
