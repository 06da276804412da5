import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { db, type Rows } from '@/lib/platform/database/db';
import { BacklotError, codeOf, isBacklotError } from '@/lib/platform/errors';
import { finishBeforeShutdown, repeatInProcess } from '@/lib/platform/jobs';
import { heldLeases, withLease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { asOutage } from '@/lib/platform/outage';
import { processWide } from '@/lib/platform/process-wide';
import { claimNext, dueNow, recoverSlot, settle, type Outcome } from './claims';
import { jobTypes, type JobType } from './job-type';
import { findJob, workerTask } from './queue';

/**
 * A type has as many slots as its concurrency, and each slot is a lease. Its holder runs the type's
 * due jobs one after another. This is how long the job of a killed process stays untouched.
 */
const leaseMs = 10_000;
const leasePrefix = 'job-slot:';
const leaseName = (type: JobType, slot: number) => `${leasePrefix}${type.name}:${slot}`;

const worker = processWide('jobs.worker', () => ({
  /** The slots that this process works in, by the name of their lease. */
  slots: new Map<string, { type: string; ended: Promise<void> }>(),
  /** What stops each job that this process runs, by the job's id. */
  stops: new Map<string, AbortController>(),
  /** How the attempts in this process ended, by type. */
  attempts: new Map<string, { succeeded: number; failed: number }>(),
}));

export function attemptCounts(type: string): { succeeded: number; failed: number } {
  const counts = worker().attempts.get(type) ?? { succeeded: 0, failed: 0 };
  worker().attempts.set(type, counts);
  return counts;
}

/** A library's message may quote what it was given, so only Backlot's own are stored. */
function causeOf(error: unknown): string {
  const known = isBacklotError(error) ? error : asOutage(error);
  if (known) return known.message;
  const name = codeOf(error) ?? (error instanceof Error ? error.name : 'unknown');
  return `An unexpected error (${name}). The server's log has the details.`;
}

async function attempt(type: JobType, job: Rows.Job, signal: AbortSignal): Promise<Outcome> {
  const { id, claim } = job;
  try {
    const result = await type.run(type.payload.parse(JSON.parse(job.payload)), {
      signal,
      attempt: job.attempts,
      async reportProgress(done, total) {
        await db().job.updateMany({ where: { id, claim }, data: { done, total } });
      },
    });
    if (signal.aborted) return { is: 'interrupted' };
    attemptCounts(type.name).succeeded++;
    return { is: result === 'continue' ? 'continued' : 'done' };
  } catch (err) {
    if (signal.aborted) return { is: 'interrupted' };
    attemptCounts(type.name).failed++;
    const cause = causeOf(err);
    // A job that keeps failing in the same way is logged once.
    if (cause !== job.cause) log().error({ err, job: type.name, id }, 'A background job failed');
    return { is: 'failed', cause };
  }
}

async function workInSlot(type: JobType, slot: number, ending: AbortSignal[]): Promise<void> {
  const { stops } = worker();
  await recoverSlot(type, slot);
  while (!ending.some(({ aborted }) => aborted)) {
    const job = await claimNext(type, slot);
    if (!job) return;
    const stop = new AbortController();
    const abort = () => stop.abort();
    // Before Node 22, `AbortSignal.any` leaks memory for as long as one of its signals lives.
    for (const signal of ending) signal.addEventListener('abort', abort);
    if (ending.some(({ aborted }) => aborted)) abort();
    stops.set(job.id, stop);
    const outcome: Outcome = stop.signal.aborted
      ? { is: 'interrupted' }
      : await attempt(type, job, stop.signal);
    stops.delete(job.id);
    for (const signal of ending) signal.removeEventListener('abort', abort);
    await settle(type, job, outcome);
    // SQLite answers without leaving the thread, so requests would otherwise wait for every job.
    await setImmediate();
  }
}

function takeSlot(type: JobType, slot: number, stopping: AbortSignal): void {
  const { slots } = worker();
  const name = leaseName(type, slot);
  const ended = withLease(name, leaseMs, (lost) => workInSlot(type, slot, [stopping, lost]))
    .catch((err: unknown) => log().warn({ err, job: type.name }, 'Could not update the job queue'))
    .then(() => void slots.delete(name));
  slots.set(name, { type: type.name, ended });
  finishBeforeShutdown(ended);
}

/** Stops cancelled jobs, and starts due ones where there is room. With none due, it only reads. */
async function startDueJobs(stopping: AbortSignal, types: JobType[]): Promise<void> {
  const { slots, stops } = worker();
  const where = { OR: [{ state: 'running' }, dueNow()] };
  const active = new Set((await db().job.groupBy({ by: ['type'], where })).map(({ type }) => type));
  if (active.size === 0) return;
  const running = await db().job.findMany({ where: { state: 'running' } });
  for (const { id, request } of running) if (request === 'cancel') stops.get(id)?.abort();
  const held = await heldLeases(leasePrefix);

  for (const type of types.filter(({ name }) => active.has(name))) {
    const { name, concurrency = 1, concurrencyPerProcess = concurrency } = type;
    const isFree = (slot: number) =>
      !held.has(leaseName(type, slot)) && !slots.has(leaseName(type, slot));
    for (const { slot } of running.filter((job) => job.type === name)) {
      if (slot === null || !isFree(slot)) continue;
      await withLease(leaseName(type, slot), leaseMs, () => recoverSlot(type, slot));
    }
    const due = await db().job.count({ where: { ...dueNow(), type: name }, take: concurrency });
    const own = [...slots.values()].filter((slot) => slot.type === name).length;
    const room = stopping.aborted ? 0 : Math.max(0, Math.min(due, concurrencyPerProcess - own));
    const free = [...Array(concurrency).keys()].filter(isFree);
    for (const slot of free.slice(0, room)) takeSlot(type, slot, stopping);
  }
}

export function startWorker(): void {
  repeatInProcess({
    name: workerTask,
    everyMs: 1000,
    run: (stopping) => startDueJobs(stopping, [...jobTypes().values()]),
  });
}

/** Runs the due jobs and waits for them, in a process that has no worker, such as a command. */
export async function runDueJobs(
  stopping = new AbortController().signal,
  types = [...jobTypes().values()],
): Promise<void> {
  await startDueJobs(stopping, types);
  await Promise.all([...worker().slots.values()].map(({ ended }) => ended));
}

/** Waits until a job is gone, and runs it here unless a server has taken it. A failure is thrown. */
export async function finishJob<Payload>(type: JobType<Payload>, key: string): Promise<void> {
  for (;;) {
    await runDueJobs(undefined, [type]);
    const job = await findJob(type, key);
    if (!job) return;
    // A second failure in a row tells a lasting fault from a process that was stopped.
    if (job.state === 'failed' || (job.state === 'waiting' && job.attempts > 1)) {
      throw new BacklotError('internal', 'job_failed', job.cause ?? 'The job failed.');
    }
    await sleep(200);
  }
}
