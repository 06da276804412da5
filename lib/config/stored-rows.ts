import { onChange } from '@/lib/platform/changes';
import { db, openTransaction, type OpenTransaction, type Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { announce, requireTransaction, transaction } from '@/lib/platform/transaction';
import { PatchedMap } from './patched-map';

/** One kind's rows by name. A change makes a new map, so identity tells whether anything changed. */
export type StoredRows = PatchedMap<Rows.ConfigDocument>;

const memory = processWide('configRows', () => ({
  committed: new Map<string, StoredRows>(),
  /** One for each kind without rows, since snapshots are cached by their rows. */
  empty: new Map<string, StoredRows>(),
  pending: new WeakMap<OpenTransaction, ReadonlyMap<string, StoredRows>>(),
}));

function noRowsOf(kind: string): StoredRows {
  const { empty } = memory();
  const rows = empty.get(kind) ?? new PatchedMap();
  empty.set(kind, rows);
  return rows;
}

/** A transaction sees its own writes; everyone else sees them once it commits. */
export function storedRows(kind: string): StoredRows {
  const open = openTransaction();
  return (open ? rowsSeenBy(open) : memory().committed).get(kind) ?? noRowsOf(kind);
}

/** A dry run keeps the rows that it first read, so that other people's commits leave it alone. */
function rowsSeenBy(open: OpenTransaction): ReadonlyMap<string, StoredRows> {
  const { committed, pending } = memory();
  if (open.isDryRun && !pending.has(open)) pending.set(open, committed);
  return pending.get(open) ?? committed;
}

/** Like `transaction()`, but also within a dry run a failure takes back what `work` wrote. */
export async function allOrNothing<T>(work: () => Promise<T>): Promise<T> {
  const open = openTransaction();
  if (!open?.isDryRun) return transaction(work);
  const earlier = rowsSeenBy(open);
  try {
    return await work();
  } catch (error) {
    memory().pending.set(open, earlier);
    throw error;
  }
}

async function reload(subjects: string[] | 'all'): Promise<void> {
  const changed =
    subjects === 'all'
      ? undefined
      : subjects.map((subject) => JSON.parse(subject) as { kind: string; name: string });
  const rows = await db().configDocument.findMany({
    where: changed && { name: { in: changed.map(({ name }) => name) } },
  });
  const previous = changed ? memory().committed : new Map<string, StoredRows>();
  const patches = new Map<string, Map<string, Rows.ConfigDocument | null>>();
  const patchOf = (kind: string): Map<string, Rows.ConfigDocument | null> => {
    const patch = patches.get(kind) ?? new Map<string, Rows.ConfigDocument | null>();
    patches.set(kind, patch);
    return patch;
  };
  for (const { kind, name } of changed ?? []) patchOf(kind).set(name, null);
  for (const row of rows) {
    if (!changed || patches.has(row.kind)) patchOf(row.kind).set(row.name, row);
  }
  const committed = new Map(previous);
  for (const [kind, patch] of patches) {
    committed.set(kind, (previous.get(kind) ?? noRowsOf(kind)).with(patch));
  }
  memory().committed = committed;
}

export async function loadStoredRows(): Promise<void> {
  await reload('all');
  onChange('config', reload);
}

/** Writes a row, or with null data removes it. */
export async function writeRow(
  kind: string,
  name: string,
  data: string | null,
  updatedBy: string,
): Promise<void> {
  const open = requireTransaction();
  const row =
    data === null
      ? null
      : { kind, name, data, updatedBy, version: open.revision, updatedAt: new Date() };
  if (!open.isDryRun) {
    const where = { kind_name: { kind, name } };
    if (row) await db().configDocument.upsert({ where, create: row, update: row });
    else await db().configDocument.deleteMany({ where: { kind, name } });
  }
  const rows = storedRows(kind).with([[name, row]]);
  memory().pending.set(open, new Map(rowsSeenBy(open)).set(kind, rows));
  announce('config', JSON.stringify({ kind, name }));
}
