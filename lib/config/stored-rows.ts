import { onChange } from '@/lib/platform/changes';
import { db, openTransaction, type OpenTransaction, type Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { announce, requireTransaction, transaction } from '@/lib/platform/transaction';

/** One kind's rows by name. A change makes a new map, so identity tells whether anything changed. */
export type StoredRows = ReadonlyMap<string, Rows.ConfigDocument>;

const memory = processWide('configRows', () => ({
  committed: new Map<string, StoredRows>(),
  pending: new WeakMap<OpenTransaction, ReadonlyMap<string, StoredRows>>(),
}));

const noRows: StoredRows = new Map();

/** A transaction sees its own writes; everyone else sees them once it commits. */
export function storedRows(kind: string): StoredRows {
  const open = openTransaction();
  return (open ? rowsSeenBy(open) : memory().committed).get(kind) ?? noRows;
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
  const drafts = new Map<string, Map<string, Rows.ConfigDocument>>();
  const draftOf = (kind: string): Map<string, Rows.ConfigDocument> => {
    const draft = drafts.get(kind) ?? new Map(previous.get(kind));
    drafts.set(kind, draft);
    return draft;
  };
  for (const { kind, name } of changed ?? []) draftOf(kind).delete(name);
  for (const row of rows) {
    if (!changed || drafts.has(row.kind)) draftOf(row.kind).set(row.name, row);
  }
  memory().committed = new Map([...previous, ...drafts]);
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
  const rows = new Map(storedRows(kind));
  if (data === null) {
    if (!open.isDryRun) await db().configDocument.deleteMany({ where: { kind, name } });
    rows.delete(name);
  } else {
    const row = { kind, name, data, updatedBy, version: open.revision, updatedAt: new Date() };
    const where = { kind_name: { kind, name } };
    if (!open.isDryRun) await db().configDocument.upsert({ where, create: row, update: row });
    rows.set(name, row);
  }
  memory().pending.set(open, new Map(rowsSeenBy(open)).set(kind, rows));
  announce('config', JSON.stringify({ kind, name }));
}
