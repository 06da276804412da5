import { libraryImages } from '@/lib/images/ahead/render-library';
import { renderUploadJob } from '@/lib/images/ahead/render-uploads';
import { db } from '@/lib/platform/database/db';
import { enqueue } from '@/lib/platform/job-queue/queue';
import { storageOutage } from '@/lib/platform/outage';

/** Leaves a job that waits and one that is marked as failed, for a visitor to retry or cancel. */
export async function seedJobs(): Promise<string> {
  const { uri } = await db().mediaFile.findFirstOrThrow({
    where: libraryImages,
    orderBy: { id: 'desc' },
  });
  const tomorrow = new Date(Date.now() + 24 * 60 * 60_000);
  await enqueue(renderUploadJob, { style: 'hero', uri }, { runAt: tomorrow });
  await enqueue(renderUploadJob, { style: 'captioned', uri }, { key: 'sample' });
  await db().job.updateMany({
    where: { key: 'sample' },
    data: { state: 'failed', attempts: 10, cause: storageOutage(undefined).message },
  });
  return 'Under Jobs, retry the sample failure, or watch "Render library" on a style make progress.';
}
