import { randomBytes } from 'node:crypto';
import { db, openTransaction, type Prisma, type Rows } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { wakeTask } from '@/lib/platform/jobs';
import { afterCommit } from '@/lib/platform/transaction';
import type { JobType } from './job-type';

export const jobStates = ['running', 'waiting', 'failed'] as const;

/** The name of the task that starts due jobs in each server. */
export const workerTask = 'job-queue';

export const failedJobDays = 7;

export interface EnqueueOptions {
  /** The job replaces the one of its type with this key. If that is running, it follows it. */
  key?: string;
  /** The earliest start. The default is now. */
  runAt?: Date;
}

/** Ids rise with time, so they are also the order of the list. */
const newId = () => Date.now().toString(16).padStart(12, '0') + randomBytes(8).toString('hex');

/** This process looks at the queue at once. The others find the job within a second. */
function wakeWorker(): void {
  if (openTransaction()) afterCommit(() => wakeTask(workerTask));
  else wakeTask(workerTask);
}

/** Adds a job. In a transaction, the job exists only if that commits. A dry run adds none. */
export async function enqueue<Payload>(
  type: JobType<Payload>,
  payload: NoInfer<Payload>,
  { key, runAt }: EnqueueOptions = {},
): Promise<void> {
  if (isDryRun()) return;
  const id = newId();
  const start = runAt?.getTime() ?? Date.now();
  // One statement decides, because workers change the row without the transactions' lock.
  await db().$executeRaw`
    INSERT INTO "Job" ("id", "type", "key", "payload", "state", "runAt", "createdAt")
    VALUES (${id}, ${type.name}, ${key ?? id}, ${JSON.stringify(payload)}, 'waiting', ${start},
      ${new Date()})
    ON CONFLICT ("type", "key") DO UPDATE
    SET "payload" = excluded."payload", "runAt" = excluded."runAt", "attempts" = 0,
      "state" = CASE WHEN "Job"."state" = 'running' THEN 'running' ELSE 'waiting' END,
      "request" = CASE WHEN "Job"."state" = 'running' THEN 'rerun' END`;
  wakeWorker();
}

export function findJob(type: Pick<JobType, 'name'>, key: string): Promise<Rows.Job | null> {
  return db().job.findUnique({ where: { type_key: { type: type.name, key } } });
}

/** Deletes a job, or if it is running, tells its worker to stop it and delete it. */
export async function dequeue(
  where: { id: string } | { type: string; key: string },
): Promise<void> {
  if (isDryRun()) return;
  // In this order, a job that a worker starts or ends between the statements is still caught.
  await db().job.updateMany({ where, data: { request: 'cancel' } });
  await db().job.deleteMany({ where: { ...where, state: { not: 'running' }, request: 'cancel' } });
  wakeWorker();
}

/** Makes a waiting or failed job due now, with all its attempts. False if there is no such job. */
export async function requeue(id: string): Promise<boolean> {
  const { count } = await db().job.updateMany({
    where: { id, state: { not: 'running' } },
    data: { state: 'waiting', runAt: Date.now(), attempts: 0 },
  });
  wakeWorker();
  return count > 0;
}

export function oldFailedJobs(): Prisma.JobWhereInput {
  return { state: 'failed', runAt: { lt: Date.now() - failedJobDays * 24 * 60 * 60_000 } };
}
