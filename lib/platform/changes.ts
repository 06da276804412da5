import PQueue from 'p-queue';
import { db, openTransaction, type Prisma } from './database/db';
import { processWide } from './process-wide';

/** Gets the subjects that changed, or `'all'` when this process may have missed some. */
export type ChangeListener = (subjects: string[] | 'all') => void | Promise<void>;

const retentionMs = 60 * 60_000;

const feed = processWide('changes', () => ({
  revision: 0,
  caughtUpAt: 0,
  listeners: [] as { topic: string; listener: ChangeListener }[],
  // Transactions and polls take turns, so that memory never steps back to an older state.
  turns: new PQueue({ concurrency: 1 }),
}));

/**
 * Hears a topic, from this process before the write returns and from others within a second.
 * A listener may read the database but not start a transaction. Call it once per process: from a
 * part's `start`, or where its `processWide` state is created.
 */
export function onChange(topic: string, listener: ChangeListener): void {
  feed().listeners.push({ topic, listener });
}

/** The revision of the newest change that this process has applied. */
export function currentRevision(): number {
  return feed().revision;
}

export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  return feed().turns.add(work);
}

/** Applies the changes made since the last call. The caller holds the turn. */
export async function applyChanges(): Promise<void> {
  const state = feed();
  const startedAt = Date.now();
  if (startedAt - state.caughtUpAt > retentionMs / 2) {
    const { value } = await db().revision.findUniqueOrThrow({ where: { id: 1 } });
    for (const { listener } of state.listeners) await listener('all');
    // An open transaction has raised the revision, but its changes are still to come.
    state.revision = openTransaction() ? value - 1 : value;
  } else {
    const changes = await db().change.findMany({ where: { revision: { gt: state.revision } } });
    for (const { topic, listener } of changes.length > 0 ? state.listeners : []) {
      const subjects = new Set(changes.filter((c) => c.topic === topic).map((c) => c.subject));
      if (subjects.size > 0) await listener(subjects.size > 500 ? 'all' : [...subjects]);
    }
    state.revision = changes.reduce((max, { revision }) => Math.max(max, revision), state.revision);
  }
  state.caughtUpAt = startedAt;
}

/** Brings this process's memory up to date now. Not for use inside a transaction, which already is. */
export function catchUp(): Promise<void> {
  return inTurn(applyChanges);
}

export function oldChanges(): Prisma.ChangeWhereInput {
  return { at: { lt: new Date(Date.now() - retentionMs) } };
}
