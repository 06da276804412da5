// A process with only the job queue. Its one job type reports to the test and waits for the answer.
import { z } from 'zod';
import { registerJob } from '@/lib/platform/job-queue/job-type';
import { startJobs } from '@/lib/platform/jobs';
import { startPlatform } from '@/lib/platform/start';

await startPlatform();
registerJob({
  name: 'report',
  payload: z.string(),
  describe: (word) => word,
  concurrency: 3,
  concurrencyPerProcess: 2,
  async run(word) {
    await fetch(`${process.env.TEST_REPORT_URL}/${process.pid}/${word}`);
  },
});
startJobs();
// The open channel keeps the process alive, and its end ends it.
process.on('disconnect', () => process.exit()).send?.('ready');
