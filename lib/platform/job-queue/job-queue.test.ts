import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { withoutStoring } from '@/lib/platform/dry-run';
import { housekeeping } from '@/lib/platform/housekeeping';
import { isLeaseHeld, withLease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { transaction } from '@/lib/platform/transaction';
import { useInstance } from '@/test/support/instance';
import { registerJob, type JobType } from './job-type';
import { dequeue, enqueue, findJob } from './queue';
import { runDueJobs } from './worker';

useInstance({ BACKLOT_LOG_LEVEL: 'silent' });

afterEach(async () => {
  vi.restoreAllMocks();
  await db().job.deleteMany();
});

let typeCount = 0;

/** Registers a type whose payload is a word, and notes the word of each start. */
function jobType(options: Partial<JobType<string>> = {}) {
  const started: string[] = [];
  const type: JobType<string> = {
    name: `test-${typeCount++}`,
    payload: z.string(),
    describe: (word) => word,
    ...options,
    async run(word, context) {
      started.push(word);
      return options.run?.(word, context);
    },
  };
  registerJob(type);
  return { type, started };
}

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

const aborted = (signal: AbortSignal) =>
  new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 30_000, interval: 5 });
const makeAllDue = () => db().job.updateMany({ data: { runAt: 0 } });

it('runs a job whose transaction commits, and keeps nothing of it', async () => {
  const { type, started } = jobType();
  await transaction(() => enqueue(type, 'kept'));
  const revision = await db().revision.findMany();
  await runDueJobs();
  expect(started).toEqual(['kept']);
  expect(await db().job.count()).toBe(0);
  expect(await db().lease.count()).toBe(0);
  expect(await db().revision.findMany()).toEqual(revision);
});

it('never runs a job of a transaction that rolls back, or of a dry run', async () => {
  const { type, started } = jobType();
  const failing = transaction(async () => {
    await enqueue(type, 'rolled back');
    throw new Error('Refused');
  });
  await expect(failing).rejects.toThrow('Refused');
  await withoutStoring(() => enqueue(type, 'dry'));
  await runDueJobs();
  expect(started).toEqual([]);
  expect(await db().job.count()).toBe(0);
});

it('starts no job before its time', async () => {
  const { type, started } = jobType();
  await enqueue(type, 'later', { runAt: new Date(Date.now() + 3_600_000) });
  await enqueue(type, 'now');
  await runDueJobs();
  expect(started).toEqual(['now']);
  await makeAllDue();
  await runDueJobs();
  expect(started).toEqual(['now', 'later']);
});

it('keeps one job for a key, and runs it again if it was asked for while running', async () => {
  const { open, opened } = gate();
  const { type, started } = jobType({ concurrency: 2, run: () => opened });
  await enqueue(type, 'first', { key: 'k' });
  await enqueue(type, 'second', { key: 'k' });
  const running = runDueJobs();
  await until(() => started.length === 1);
  await enqueue(type, 'third', { key: 'k' });
  expect(await db().job.findMany()).toMatchObject([{ state: 'running' }]);
  open();
  await running;
  expect(started).toEqual(['second', 'third']);
});

it('runs no more of a type at once than its limit', async () => {
  const { open, opened } = gate();
  const { type, started } = jobType({ concurrency: 2, run: () => opened });
  for (const word of ['a', 'b', 'c', 'd']) await enqueue(type, word);
  const running = [runDueJobs(), runDueJobs()];
  await until(() => started.length === 2);
  running.push(runDueJobs());
  const other = jobType();
  await enqueue(other.type, 'other');
  running.push(runDueJobs());
  await until(() => other.started.length === 1);
  expect(started).toHaveLength(2);
  open();
  await Promise.all(running);
  expect(started.sort()).toEqual(['a', 'b', 'c', 'd']);
});

it('lets a job that always fails delay no other, backs off, and then gives up', async () => {
  const now = Date.now();
  vi.spyOn(Date, 'now').mockReturnValue(now);
  const logged = vi.spyOn(log(), 'error');
  const { type, started } = jobType({
    maxAttempts: 3,
    async run(word) {
      if (word === 'bad') throw new TypeError('It quotes a password');
    },
  });
  await enqueue(type, 'bad', { key: 'bad', runAt: new Date(0) });
  await enqueue(type, 'good');
  for (const backoffMs of [1000, 2000]) {
    await runDueJobs();
    expect(started.slice(0, 2)).toEqual(['bad', 'good']);
    expect(await findJob(type, 'bad')).toMatchObject({ state: 'waiting', runAt: now + backoffMs });
    await makeAllDue();
  }
  await runDueJobs();
  await runDueJobs();
  expect(started).toEqual(['bad', 'good', 'bad', 'bad']);
  expect(await findJob(type, 'bad')).toMatchObject({
    state: 'failed',
    cause: "An unexpected error (TypeError). The server's log has the details.",
  });
  expect(logged).toHaveBeenCalledOnce();

  expect(await housekeeping.isNeeded?.()).toBe(false);
  await makeAllDue();
  expect(await housekeeping.isNeeded?.()).toBe(true);
  await housekeeping.run({ signal: AbortSignal.abort(), attempt: 1, reportProgress: vi.fn() });
  expect(await db().job.count()).toBe(0);
});

it('gives the jobs of a type turns between their steps', async () => {
  const { type, started } = jobType({
    run: async () => (started.includes('short') ? undefined : 'continue'),
  });
  await enqueue(type, 'long', { runAt: new Date(1) });
  await enqueue(type, 'short', { runAt: new Date(2) });
  await runDueJobs();
  expect(started).toEqual(['long', 'short', 'long']);
});

it('stops a running job that is cancelled', async () => {
  const { type, started } = jobType({ run: (_word, { signal }) => aborted(signal) });
  await enqueue(type, 'endless', { key: 'k' });
  const running = runDueJobs();
  await until(() => started.length === 1);
  await transaction(() => dequeue({ type: type.name, key: 'k' }));
  await Promise.all([running, runDueJobs()]);
  expect(await db().job.count()).toBe(0);
});

it('puts a job back at a shutdown, without counting an attempt', async () => {
  const { type, started } = jobType({ run: (_word, { signal }) => aborted(signal) });
  await enqueue(type, 'endless');
  const stop = new AbortController();
  const running = runDueJobs(stop.signal);
  await until(() => started.length === 1);
  stop.abort();
  await running;
  expect(await db().job.findMany()).toMatchObject([{ state: 'waiting', attempts: 0, cause: null }]);
});

it("takes over another process's job only once its lease has run out", async () => {
  const { type, started } = jobType();
  await enqueue(type, 'abandoned');
  await db().job.updateMany({ data: { state: 'running', slot: 0, claim: 'other', attempts: 1 } });
  const name = `job-slot:${type.name}:0`;
  await db().lease.create({ data: { name, holder: 'other', expiresAt: Date.now() + 3_600_000 } });
  await runDueJobs();
  expect(await db().job.findMany()).toMatchObject([{ state: 'running', claim: 'other' }]);
  await db().lease.update({ where: { name }, data: { expiresAt: 0 } });
  await runDueJobs();
  await makeAllDue();
  await runDueJobs();
  expect(started).toEqual(['abandoned']);
});

describe('withLease', () => {
  it('keeps others out, and releases even when the work fails', async () => {
    const failing = withLease('shared', 60_000, async () => {
      expect(await withLease('shared', 60_000, async () => 1)).toEqual({ held: false });
      throw new Error('Broken');
    });
    await expect(failing).rejects.toThrow('Broken');
    expect(await isLeaseHeld('shared')).toBe(false);
    expect(await withLease('shared', 60_000, async () => 1)).toEqual({ held: true, value: 1 });
  });

  it('renews, and tells the work when another has taken the lease', async () => {
    const where = { name: 'renewed' };
    const expiry = async () => (await db().lease.findUniqueOrThrow({ where })).expiresAt;
    await withLease('renewed', 300, async (lost) => {
      const first = await expiry();
      await until(async () => (await expiry()) > first);
      await db().lease.update({ where, data: { holder: 'other' } });
      await until(() => lost.aborted);
    });
    expect(await db().lease.findMany({ where })).toMatchObject([{ holder: 'other' }]);
  });
});
