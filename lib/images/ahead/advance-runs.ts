import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { renderFileAhead } from './render-file';

/** Tells every process that a run has begun. */
export const runTopic = 'render-run';

export const libraryImages: Prisma.MediaFileWhereInput = {
  frames: { not: null },
  scheme: { not: 'temporary' },
};

/** Progress is saved this often, which is also how soon a cancellation is noticed. */
const stepMs = 400;

/** True at first, so that a restart carries on. An idle server then asks the database nothing. */
const runs = processWide('images.runs', () => ({ mayExist: true }));

export function expectRuns(): void {
  runs().mayExist = true;
}

/**
 * Nodes need no lease here. Those that take the same step share its renders, and the first to
 * finish moves the cursor.
 */
async function step(row: Rows.RenderRun, stop: AbortSignal): Promise<void> {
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
    const isRendered = await renderFileAhead(style, file, stop);
    if (stop.aborted) break;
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
}

/** Works on every run in turn, until none is left or the server stops. */
export async function advanceRuns(stop: AbortSignal): Promise<void> {
  while (runs().mayExist && !stop.aborted) {
    runs().mayExist = false;
    const rows = await db()
      .renderRun.findMany({ where: { state: 'running' } })
      .catch((error: unknown) => {
        expectRuns();
        throw error;
      });
    if (rows.length > 0) expectRuns();
    for (const row of rows) await step(row, stop);
  }
}
