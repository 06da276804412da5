import { systemActor } from '@/lib/access/actor';
import { db } from '@/lib/platform/database/db';
import type { RecurringJob } from '@/lib/platform/job-queue/schedule';
import { transaction } from '@/lib/platform/transaction';
import { removeLooseBlobs } from './blobs';
import { removeFiles } from './delete-files';
import { toStoredFile } from './file-row';
import { dropFormer, keptSince } from './former-files';
import { dropCopies } from './remote/remote-copy';

const take = 200;
const copyLifetimeMs = 30 * 24 * 60 * 60_000;

const expiredFiles = () => ({ expiresAt: { lte: new Date() } });
const overdueFormerFiles = () => ({ keptAt: { lte: keptSince() } });
const dueBlobs = () => ({ dueAt: { lte: new Date() } });

/** Only once a file's last state is gone: an older one may be swept while its deletion is recent. */
async function forgetPlaces(fileIds: string[]): Promise<void> {
  const left = await db().formerFile.findMany({ where: { fileId: { in: fileIds } } });
  const gone = fileIds.filter((id) => !left.some(({ fileId }) => fileId === id));
  await db().lostMedia.deleteMany({ where: { mediaId: { in: gone } } });
}

/** Removes temporary and former files whose time is up, and content that nothing points to. */
export async function sweepMedia(stopping?: AbortSignal): Promise<void> {
  const expired = expiredFiles();
  while (!stopping?.aborted && (await db().mediaFile.findFirst({ where: expired }))) {
    await removeFiles(systemActor('Backlot'), 'expired', async () =>
      (await db().mediaFile.findMany({ where: expired, take })).map(toStoredFile),
    );
  }

  const overdue = overdueFormerFiles();
  while (!stopping?.aborted && (await db().formerFile.findFirst({ where: overdue }))) {
    await transaction(async () => {
      const rows = await db().formerFile.findMany({ where: overdue, take });
      await dropFormer(rows);
      await forgetPlaces(rows.map(({ fileId }) => fileId));
    });
  }

  while (!stopping?.aborted) {
    const due = await db().looseBlob.findMany({ where: dueBlobs(), take });
    if (due.length === 0 || !(await removeLooseBlobs(due.map(({ key }) => key)))) return;
  }
}

/** Old copies of remote files outside the library, such as overlays, are fetched again if needed. */
async function sweepRemoteCopies(): Promise<void> {
  const unlisted = await db().$queryRaw<{ uri: string }[]>`
    SELECT "uri" FROM "RemoteCopy" c
    WHERE NOT EXISTS (SELECT 1 FROM "MediaFile" f WHERE f."uri" = c."uri")
    ORDER BY "fetchedAt" LIMIT 500`;
  if (unlisted.length === 0) return;
  const fetchedAt = { lt: new Date(Date.now() - copyLifetimeMs) };
  await transaction(() => dropCopies({ uri: { in: unlisted.map(({ uri }) => uri) }, fetchedAt }));
}

export const mediaSweep: RecurringJob = {
  name: 'sweep-media',
  label: 'Remove expired files and unused content',
  everyMs: 60_000,
  isNeeded: async () =>
    Boolean(
      (await db().mediaFile.findFirst({ where: expiredFiles() })) ??
      (await db().formerFile.findFirst({ where: overdueFormerFiles() })) ??
      (await db().looseBlob.findFirst({ where: dueBlobs() })),
    ),
  run: ({ signal }) => sweepMedia(signal),
};

export const remoteCopySweep: RecurringJob = {
  name: 'sweep-remote-copies',
  label: 'Remove old copies of remote files',
  everyMs: 6 * 60 * 60_000,
  run: sweepRemoteCopies,
};
