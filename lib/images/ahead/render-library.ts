import { z } from 'zod';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { defineJob, type JobContext } from '@/lib/platform/job-queue/job-type';
import { enqueue, findJob } from '@/lib/platform/job-queue/queue';
import { log } from '@/lib/platform/log';
import { asOutage } from '@/lib/platform/outage';
import { renderFileAhead } from './render-file';

export const libraryImages: Prisma.MediaFileWhereInput = {
  frames: { not: null },
  scheme: { not: 'temporary' },
};

/** Progress is saved this often, and then the next run has its turn. */
const stepMs = 400;

/** After this many failures at one image, the run counts it as failed and goes on. */
const attemptsPerImage = 3;

/** These outages would fail every image, so a run waits for their end. */
const instanceOutages = /^(database_|storage_|disk_full)/;

async function step(row: Rows.RenderRun, context: JobContext): Promise<void> {
  const { style, run, cursor } = row;
  const files = await db().mediaFile.findMany({
    where: { ...libraryImages, id: { gt: cursor } },
    orderBy: { id: 'asc' },
    select: { id: true, uri: true, site: true },
    take: 100,
  });
  const progress = { cursor, done: row.done, failed: row.failed };
  const until = Date.now() + stepMs;
  for (const file of files) {
    let isRendered = false;
    try {
      isRendered = await renderFileAhead(style, file, context.signal);
    } catch (err) {
      // The progress so far is saved, and the next step begins with this image.
      if (file !== files[0]) break;
      const mustWait = instanceOutages.test(asOutage(err)?.code ?? '');
      if (mustWait || context.attempt < attemptsPerImage) throw err;
      log().warn({ err, style, uri: file.uri }, 'Could not render an image ahead');
    }
    if (context.signal.aborted) break;
    progress.cursor = file.id;
    progress.done++;
    if (!isRendered) progress.failed++;
    if (Date.now() > until) break;
  }
  // Files come and go meanwhile, so the total follows what was found.
  const data =
    files.length === 0
      ? { state: 'done', total: row.done }
      : { ...progress, total: Math.max(row.total, progress.done) };
  await db().renderRun.updateMany({ where: { style, run, cursor, state: 'running' }, data });
  await context.reportProgress(progress.done, data.total);
}

/** False if the style has no run under way. */
export async function cancelRun(style: string): Promise<boolean> {
  const where = { style, state: 'running' };
  return (await db().renderRun.updateMany({ where, data: { state: 'cancelled' } })).count > 0;
}

/** Advances a style's `RenderRun`, which holds the cursor and outlasts the job as its result. */
export const renderLibraryJob = defineJob({
  name: 'render-ahead',
  payload: z.object({ style: z.string() }),
  describe: ({ style }) => `Render the library in the style ${style}`,
  concurrency: 4,
  concurrencyPerProcess: 1,
  maxAttempts: Infinity,
  maxBackoffMs: 60_000,
  async run({ style }, context) {
    const row = await db().renderRun.findFirst({ where: { style, state: 'running' } });
    if (!row) return;
    await step(row, context);
    return 'continue';
  },
  onCancel: async ({ style }) => void (await cancelRun(style)),
});

export function enqueueRun(style: string): Promise<void> {
  return enqueue(renderLibraryJob, { style }, { key: style });
}

/** Gives a job to each run that a release without the job queue has started. */
export async function resumeRuns(): Promise<void> {
  for (const { style } of await db().renderRun.findMany({ where: { state: 'running' } })) {
    if (!(await findJob(renderLibraryJob, style))) await enqueueRun(style);
  }
}
