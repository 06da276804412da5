import { z } from 'zod';
import { isAdministrator, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { recordAudit } from '@/lib/access/record-audit';
import { db, type Rows } from '@/lib/platform/database/db';
import { BacklotError, forbidden } from '@/lib/platform/errors';
import { jobTypes } from '@/lib/platform/job-queue/job-type';
import { dequeue, jobStates, requeue } from '@/lib/platform/job-queue/queue';
import { line, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';

export const jobSchema = z.object({
  id: z.string(),
  type: z.string(),
  label: z.string().describe('What the job does, in words.'),
  state: z.enum(jobStates),
  cancelling: z.boolean().describe('It was cancelled while running, and has yet to stop.'),
  progress: z.object({ done: z.number(), total: z.number() }).nullable(),
  attempts: z.number().describe('The starts since it was enqueued or last finished a step.'),
  cause: z.string().nullable().describe('Why the latest attempt failed.'),
  createdAt: z.string(),
  runAt: z.string().nullable().describe('The earliest start of a job that waits.'),
  failedAt: z.string().nullable(),
});

export type Job = z.infer<typeof jobSchema>;

const permission = 'users.manage';

/** Jobs are about every part and every site, so no single permission covers them. */
function requireAdministrator(actor: Actor): void {
  if (isAdministrator(actor)) return;
  throw forbidden('Jobs are for administrators, who hold every permission for every site.');
}

/** Gives nothing for a job of a type or a shape that only another release knows. */
function interpret(row: Rows.Job) {
  const type = jobTypes().get(row.type);
  const parsed = type?.payload.safeParse(JSON.parse(row.payload));
  return type && parsed?.success ? { type, payload: parsed.data } : undefined;
}

function toJob(row: Rows.Job): Job {
  const { id, type, attempts, cause, done, total } = row;
  const known = interpret(row);
  const state = jobSchema.shape.state.parse(row.state);
  const time = new Date(row.runAt).toISOString();
  return {
    id,
    type,
    label: known?.type.describe(known.payload) ?? type,
    state,
    cancelling: row.request === 'cancel',
    progress: done === null || total === null ? null : { done, total },
    attempts,
    cause,
    createdAt: row.createdAt.toISOString(),
    runAt: state === 'waiting' ? time : null,
    failedAt: state === 'failed' ? time : null,
  };
}

/** Lists failed jobs, then running ones, then waiting ones, each from the oldest. */
export const listJobs = guarded({
  permission,
  input: pageQuery.extend({ state: z.enum(jobStates).optional(), type: line(100).optional() }),
  async run(actor, { state, type, cursor = '', limit }): Promise<Page<Job>> {
    requireAdministrator(actor);
    const [afterState = '', afterId = ''] = cursor.split('.');
    const after = [{ state: { gt: afterState } }, { state: afterState, id: { gt: afterId } }];
    const rows = await db().job.findMany({
      where: { state, type, OR: after },
      orderBy: [{ state: 'asc' }, { id: 'asc' }],
      take: limit + 1,
    });
    return toPage(rows.map(toJob), limit, (last) => `${last.state}.${last.id}`);
  },
});

export const countJobs = guarded({
  permission,
  input: z.void(),
  async run(actor): Promise<Record<Job['state'], number>> {
    requireAdministrator(actor);
    const counts = await db().job.groupBy({ by: ['state'], _count: true });
    const of = (wanted: string) => counts.find(({ state }) => state === wanted)?._count ?? 0;
    return { running: of('running'), waiting: of('waiting'), failed: of('failed') };
  },
});

const input = z.object({ id: line(100) });

async function requireJob(actor: Actor, id: string): Promise<Rows.Job> {
  requireAdministrator(actor);
  const row = await db().job.findUnique({ where: { id } });
  if (row) return row;
  const detail = 'There is no such job. It may have finished or been cancelled.';
  throw new BacklotError('not_found', 'not_found', detail);
}

/** Starts a failed or waiting job now, with all its attempts. */
export const retryJob = guarded({
  permission,
  input,
  run: (actor, { id }) =>
    transaction(async () => {
      const row = await requireJob(actor, id);
      if (!(await requeue(id))) {
        throw new BacklotError('conflict', 'job_running', 'The job is running already.');
      }
      // A job's label may name a private file, and more people read the log than the jobs.
      await recordAudit(actor, { action: 'retried', kind: 'job', name: row.type });
    }),
});

/** What the job has done stays. A recurring job comes again at its next time. */
export const cancelJob = guarded({
  permission,
  input,
  run: (actor, { id }) =>
    transaction(async () => {
      const row = await requireJob(actor, id);
      await dequeue({ id });
      const known = interpret(row);
      await known?.type.onCancel?.(known.payload);
      await recordAudit(actor, { action: 'cancelled', kind: 'job', name: row.type });
    }),
});
