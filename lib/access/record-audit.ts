import { db, openTransaction, type OpenTransaction } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { processWide } from '@/lib/platform/process-wide';
import { requireTransaction } from '@/lib/platform/transaction';
import type { Actor } from './actor';
import type { AuditEntry } from './audit';

export interface AuditEvent {
  /** A verb in the past tense: `created`, `updated`, `deleted`, `signed in`. */
  action: string;
  /** What sort of thing, such as `style` or `api-key`. */
  kind: string;
  name: string;
  /** The site whose managers may read the entry. */
  site?: string | null;
  /** These are kept for ever and shown on pages, so they must hold no secret. */
  before?: unknown;
  after?: unknown;
}

interface Recording {
  entries: AuditEntry[];
  /** The entry whose follow-ups are being written. */
  causeId?: number;
}

const recordings = processWide('auditRecordings', () => new WeakMap<OpenTransaction, Recording>());

function recording(): Recording {
  const open = openTransaction();
  const found = (open && recordings().get(open)) ?? { entries: [] };
  if (open) recordings().set(open, found);
  return found;
}

const write = (value: unknown): string | null => (value == null ? null : JSON.stringify(value));

/** Gives the ids of the new entries, in their order. A dry run stores none. */
async function insert(actor: Actor, events: AuditEvent[], causeId?: number): Promise<number[]> {
  if (isDryRun()) return [];
  const data = events.map((event) => ({
    ...event,
    actorType: actor.type,
    actorId: actor.id,
    actorLabel: actor.label,
    before: write(event.before),
    after: write(event.after),
    causeId,
  }));
  // Prisma keeps the plan of a `create`, but compiles a `createMany` each time.
  if (data.length === 1 && data[0]) {
    return [(await db().auditEntry.create({ data: data[0], select: { id: true } })).id];
  }
  const rows = await db().auditEntry.createManyAndReturn({ data, select: { id: true } });
  return rows.map(({ id }) => id).sort((a, b) => a - b);
}

/** Call it in the transaction that makes the change. */
export async function recordAudit(actor: Actor, ...events: AuditEvent[]): Promise<void> {
  const { entries, causeId } = recording();
  const ids = await insert(actor, events, causeId);
  const by = { type: actor.type, id: actor.id, label: actor.label };
  const at = new Date().toISOString();
  for (const [index, { site = null, before = null, after = null, ...event }] of events.entries()) {
    entries.push({ ...event, id: ids[index] ?? 0, at, actor: by, site, before, after, causeId });
  }
}

/** Runs what follows from an entry, by default the latest, and marks its entries as caused by that. */
export async function recordFollowUps(work: () => Promise<void>, causeId?: number): Promise<void> {
  requireTransaction();
  const state = recording();
  const outer = state.causeId;
  state.causeId = outer ?? causeId ?? state.entries.at(-1)?.id;
  try {
    await work();
  } finally {
    state.causeId = outer;
  }
}

/** The entry that the change under way follows from, if there is one. */
export function currentCauseId(): number | undefined {
  return recording().causeId;
}

/** What the open transaction or dry run has recorded so far, without any check of access. */
export function recordedEntries(): readonly AuditEntry[] {
  return recording().entries;
}
