import { z } from 'zod';
import { repeatInProcess } from '@/lib/platform/jobs';
import { acquireLease } from '@/lib/platform/lease';
import { registerJob, type JobContext, type JobType } from './job-type';
import { enqueue, findJob } from './queue';

export interface RecurringJob {
  name: string;
  /** What the Jobs page calls it. */
  label: string;
  everyMs: number;
  /** Reads whether there is anything to do, so that an idle instance writes nothing. */
  isNeeded?(): Promise<boolean>;
  run(context: JobContext): Promise<void>;
}

const key = 'recurring';

/** Registers a job that servers enqueue at an interval, and of which there is at most one. */
export function scheduleJob({ name, label, everyMs, isNeeded, run }: RecurringJob): void {
  const type: JobType<null> = {
    name,
    payload: z.null(),
    describe: () => label,
    maxBackoffMs: Math.min(everyMs, 10 * 60_000),
    run: (_payload, context) => run(context),
  };
  registerJob(type);
  repeatInProcess({
    name: `schedule:${name}`,
    everyMs,
    async run() {
      if (isNeeded && !(await isNeeded())) return;
      const pending = await findJob(type, key);
      if (pending && pending.state !== 'failed') return;
      // The lease is left to run out, so that one node enqueues the job in each interval.
      if (!isNeeded && !(await acquireLease(`job:${name}`, everyMs * 0.9))) return;
      await enqueue(type, null, { key });
    },
  });
}
