import { oldChanges } from './changes';
import { db } from './database/db';
import { oldFailedJobs } from './job-queue/queue';
import type { RecurringJob } from './job-queue/schedule';
import { oldLeases } from './lease';

export const housekeeping: RecurringJob = {
  name: 'housekeeping',
  label: 'Drop old changes, leases and failed jobs',
  everyMs: 10 * 60_000,
  isNeeded: async () =>
    Boolean(
      (await db().change.findFirst({ where: oldChanges() })) ??
      (await db().lease.findFirst({ where: oldLeases() })) ??
      (await db().job.findFirst({ where: oldFailedJobs() })),
    ),
  async run() {
    await db().change.deleteMany({ where: oldChanges() });
    await db().lease.deleteMany({ where: oldLeases() });
    await db().job.deleteMany({ where: oldFailedJobs() });
  },
};
