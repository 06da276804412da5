// The changes that a worker makes to a job's row. Each is one conditional statement outside any
// transaction, so none raises the revision or waits for its lock.
import { randomUUID } from 'node:crypto';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import type { JobType } from './job-type';

export type Outcome =
  | { is: 'done' }
  /** It finished a step and has more to do. */
  | { is: 'continued' }
  /** It was told to stop, which is no failure. */
  | { is: 'interrupted' }
  | { is: 'failed'; cause: string };

export function dueNow(): Prisma.JobWhereInput {
  return { state: 'waiting', runAt: { lte: Date.now() } };
}

/** Takes the job of a type that has been due the longest. The caller holds the slot's lease. */
export async function claimNext(type: JobType, slot: number): Promise<Rows.Job | undefined> {
  for (;;) {
    const due = { ...dueNow(), type: type.name };
    const next = await db().job.findFirst({ where: due, orderBy: { runAt: 'asc' } });
    if (!next) return undefined;
    const [claimed] = await db().job.updateManyAndReturn({
      where: { ...due, id: next.id },
      data: { state: 'running', slot, claim: randomUUID(), attempts: { increment: 1 } },
    });
    if (claimed) return claimed;
  }
}

/** Nothing means that the job is to be deleted. */
function nextState(
  type: JobType,
  { request, attempts }: Rows.Job,
  outcome: Outcome,
): Prisma.JobUpdateManyMutationInput | undefined {
  if (request === 'cancel') return undefined;
  if (request === 'rerun') return { state: 'waiting', cause: null, done: null, total: null };
  switch (outcome.is) {
    case 'done':
      return undefined;
    case 'continued':
      return { state: 'waiting', runAt: Date.now(), attempts: 0, cause: null };
    case 'interrupted':
      return { state: 'waiting', attempts: attempts - 1 };
    case 'failed': {
      const { maxAttempts = 10, maxBackoffMs = 10 * 60_000 } = type;
      const { cause } = outcome;
      if (attempts >= maxAttempts) return { state: 'failed', runAt: Date.now(), cause };
      const backoffMs = Math.min(1000 * 2 ** (attempts - 1), maxBackoffMs);
      return { state: 'waiting', runAt: Date.now() + backoffMs, cause };
    }
  }
}

/** Records how a run ended, unless another worker has taken the job over. */
export async function settle(type: JobType, job: Rows.Job, outcome: Outcome): Promise<void> {
  const claimed = { id: job.id, claim: job.claim };
  for (let row: Rows.Job | null = job; row; row = await db().job.findFirst({ where: claimed })) {
    const where = { ...claimed, request: row.request };
    const next = nextState(type, row, outcome);
    const data = { ...next, slot: null, claim: null, request: null };
    const { count } = await (next
      ? db().job.updateMany({ where, data })
      : db().job.deleteMany({ where }));
    if (count > 0) return;
  }
}

/**
 * A job that still runs in a slot whose lease was free has lost its worker. That counts as a
 * failure, so that a job which crashes its process does not do so for ever.
 */
export async function recoverSlot(type: JobType, slot: number): Promise<void> {
  const cause = 'The process that ran it stopped, or could not reach the database.';
  for (const job of await db().job.findMany({
    where: { type: type.name, state: 'running', slot },
  })) {
    await settle(type, job, { is: 'failed', cause });
  }
}
