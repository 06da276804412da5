import type { Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import type { ConfigEntry, ConfigKind } from './kind';
import { defaultsOf, type Defaults } from './registry';
import { storedRows, type StoredRows } from './stored-rows';

export type Snapshot<Doc> = ReadonlyMap<string, ConfigEntry<Doc>>;

const memory = processWide('configSnapshots', () => ({
  snapshots: new WeakMap<object, { defaults: Defaults; entries: Snapshot<unknown> }>(),
  documents: new WeakMap<Rows.ConfigDocument, unknown>(),
}));

function documentOf(kind: ConfigKind, row: Rows.ConfigDocument): unknown {
  const { documents } = memory();
  if (!documents.has(row)) {
    const stored: unknown = JSON.parse(row.data);
    // Parsing fills in fields added since the row was written. A document that no longer parses,
    // say because its extension is gone, still opens, so that it can be mended.
    documents.set(row, kind.schema.safeParse(stored).data ?? stored);
  }
  return documents.get(row);
}

function merge(kind: ConfigKind, defaults: Defaults, rows: StoredRows): Snapshot<unknown> {
  const names = [...new Set([...defaults.keys(), ...rows.keys()])].sort();
  return new Map(
    names.map((name): [string, ConfigEntry<unknown>] => {
      const row = rows.get(name);
      const entry: ConfigEntry<unknown> = {
        name,
        data: row ? documentOf(kind, row) : defaults.get(name)?.data,
        version: row?.version ?? 0,
        state: !row ? 'default' : defaults.has(name) ? 'overridden' : 'custom',
        updatedAt: row?.updatedAt.toISOString() ?? null,
        updatedBy: row?.updatedBy ?? null,
      };
      return [name, entry];
    }),
  );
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
