import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { snapshot } from '@/lib/config/snapshot';
import { styleKind } from '@/lib/images/styles/style-kind';
import { findFileByUri } from '@/lib/media/find-file';
import { takesStyles, type MediaFile } from '@/lib/media/media-file';
import { isBeingWritten } from '@/lib/media/write-through';
import { catchUp } from '@/lib/platform/changes';
import { defineJob } from '@/lib/platform/job-queue/job-type';
import { enqueue } from '@/lib/platform/job-queue/queue';
import { renderFileAhead } from './render-file';

export const renderUploadJob = defineJob({
  name: 'render-upload',
  payload: z.object({ style: z.string(), uri: z.string() }),
  describe: ({ style, uri }) => `Render ${uri} in the style ${style}`,
  concurrency: 4,
  concurrencyPerProcess: 1,
  async run({ style, uri }, { signal }) {
    if (await isBeingWritten(uri)) {
      await sleep(100);
      return 'continue';
    }
    // The job may reach this node before the change feed does.
    await catchUp();
    const file = await findFileByUri(uri);
    if (file && snapshot(styleKind).has(style)) await renderFileAhead(style, file, signal);
  },
});

/** Has a new or replaced file rendered in each style that asks for it. */
export async function enqueueUpload(file: MediaFile): Promise<void> {
  if (!takesStyles(file) || file.expiresAt) return;
  for (const { name: style, data } of snapshot(styleKind).values()) {
    if (!data.renderAhead) continue;
    await enqueue(renderUploadJob, { style, uri: file.uri }, { key: `${style}/${file.id}` });
  }
}
