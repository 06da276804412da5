import type { Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import type { ConfigEntry, ConfigKind } from './kind';
import { defaultsOf, type Defaults } from './registry';
import { storedRows, type StoredRows } from './stored-rows';

export type Snapshot<Doc> = Pick<
  ReadonlyMap<string, ConfigEntry<Doc>>,
  'get' | 'has' | 'keys' | 'values' | 'size'
>;

const memory = processWide('configSnapshots', () => ({
  snapshots: new WeakMap<StoredRows, { defaults: Defaults; entries: Snapshot<unknown> }>(),
  /** By row, or by declaration. */
  entries: new WeakMap<object, ConfigEntry<unknown>>(),
}));

/** The entry of a row. It is made once, and is then the same object in every snapshot. */
export function storedEntry(kind: ConfigKind, row: Rows.ConfigDocument): ConfigEntry<unknown> {
  const { name, version, updatedBy } = row;
  const state = defaultsOf(kind).has(name) ? 'overridden' : 'custom';
  const known = memory().entries.get(row);
  if (known?.state === state) return known;
  const stored: unknown = JSON.parse(row.data);
  // Parsing fills in fields added since the row was written. A document that no longer parses,
  // say because its extension is gone, still opens, so that it can be mended.
  const data = kind.schema.safeParse(stored).data ?? stored;
  const entry = {
    name,
    data,
    version,
    state,
    updatedAt: row.updatedAt.toISOString(),
    updatedBy,
  } as const;
  memory().entries.set(row, entry);
  return entry;
}

function defaultEntry(name: string, declared: { data: unknown }): ConfigEntry<unknown> {
  const entry = memory().entries.get(declared) ?? {
    name,
    data: declared.data,
    version: 0,
    state: 'default',
    updatedAt: null,
    updatedBy: null,
  };
  memory().entries.set(declared, entry);
  return entry;
}

/** Sorts only when it is listed, since an import makes one for each document that it writes. */
function merge(kind: ConfigKind, defaults: Defaults, rows: StoredRows): Snapshot<unknown> {
  let sorted: Map<string, ConfigEntry<unknown>> | undefined;
  function find(name: string): ConfigEntry<unknown> | undefined {
    const row = rows.get(name);
    const declared = defaults.get(name);
    return row ? storedEntry(kind, row) : declared && defaultEntry(name, declared);
  }
  function all(): Map<string, ConfigEntry<unknown>> {
    const names = sorted ? [] : [...defaults.keys(), ...rows.toMap().keys()].sort();
    return (sorted ??= new Map(
      names.flatMap((name) => find(name) ?? []).map((each) => [each.name, each]),
    ));
  }
  return {
    get: (name) => (sorted ? sorted.get(name) : find(name)),
    has: (name) => rows.get(name) !== undefined || defaults.has(name),
    keys: () => all().keys(),
    values: () => all().values(),
    get size() {
      return all().size;
    },
  };
}

/**
 * Every document of a kind, in name order, from memory and without any check of access. It is the
 * same object until the kind changes, and so is each document until it changes itself.
 */
export function snapshot<Doc>(kind: ConfigKind<Doc>): Snapshot<Doc> {
  const rows = storedRows(kind.kind);
  const defaults = defaultsOf(kind);
  let known = memory().snapshots.get(rows);
  if (known?.defaults !== defaults) {
    known = { defaults, entries: merge(kind, defaults, rows) };
    memory().snapshots.set(rows, known);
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
