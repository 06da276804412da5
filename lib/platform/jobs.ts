import { setTimeout as sleep } from 'node:timers/promises';
import { acquireLease } from './lease';
import { log } from './log';
import { processWide } from './process-wide';

export interface Job {
  name: string;
  everyMs: number;
  /** Runs on one node per interval, rather than on each. */
  exclusive?: boolean;
  run(stopping: AbortSignal): Promise<void>;
}

const schedule = processWide('jobs', () => ({
  jobs: [] as Job[],
  running: [] as Promise<void>[],
  cleanups: [] as (() => void | Promise<void>)[],
  stop: new AbortController(),
}));

/** Declares background work. Servers run it; commands do not. */
export function scheduleJob(job: Job): void {
  schedule().jobs.push(job);
}

/** Declares what to close, such as a worker, before the database goes. */
export function onShutdown(cleanup: () => void | Promise<void>): void {
  schedule().cleanups.push(cleanup);
}

async function repeat(job: Job, signal: AbortSignal): Promise<void> {
  let failing = false;
  // The first run comes early, or a server that restarts often would never do its hourly work.
  for (let wait = Math.min(job.everyMs, 30_000); ; wait = job.everyMs) {
    if (!(await sleep(wait, true, { signal, ref: false }).catch(() => false))) return;
    try {
      if (!job.exclusive || (await acquireLease(`job:${job.name}`, job.everyMs * 0.9))) {
        await job.run(signal);
      }
      if (failing) log().info({ job: job.name }, 'A background job works again');
      failing = false;
    } catch (err) {
      if (!failing) log().error({ err, job: job.name }, 'A background job failed');
      failing = true;
    }
  }
}

export function startJobs(): void {
  const state = schedule();
  state.running = state.jobs.map((job) => repeat(job, state.stop.signal));
}

export async function stopJobs(): Promise<void> {
  const state = schedule();
  state.stop.abort();
  await Promise.all(state.running);
  for (const cleanup of state.cleanups.reverse()) await cleanup();
}
