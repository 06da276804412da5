import { onChange } from '@/lib/platform/changes';
import { db, openTransaction, type OpenTransaction, type Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { announce, requireTransaction } from '@/lib/platform/transaction';

/** One kind's rows by name. A change makes a new map, so identity tells whether anything changed. */
export type StoredRows = ReadonlyMap<string, Rows.ConfigDocument>;

const memory = processWide('configRows', () => ({
  committed: new Map<string, StoredRows>(),
  pending: new WeakMap<OpenTransaction, Map<string, StoredRows>>(),
}));

const noRows: StoredRows = new Map();

/** A transaction sees its own writes; everyone else sees them once it commits. */
export function storedRows(kind: string): StoredRows {
  const open = openTransaction();
  return (open ? pendingRows(open) : memory().committed).get(kind) ?? noRows;
}

/** The copy is taken at the first read, so that other people's commits leave a dry run alone. */
function pendingRows(open: OpenTransaction): Map<string, StoredRows> {
  const { committed, pending } = memory();
  const rows = pending.get(open) ?? new Map(committed);
  if (open.isDryRun) pending.set(open, rows);
  return rows;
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
  memory().pending.set(open, pendingRows(open).set(kind, rows));
  announce('config', JSON.stringify({ kind, name }));
}
