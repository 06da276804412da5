import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { requireChangeSite, type Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { recordFollowUps } from '@/lib/access/record-audit';
import { requireFresh } from '@/lib/access/stale-edit';
import { dryRun } from '@/lib/config/dry-run';
import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { reportImpact, type Impact } from '@/lib/platform/impact';
import { log } from '@/lib/platform/log';
import { afterCommit, transaction } from '@/lib/platform/transaction';
import { letGo, removeLooseBlobs } from './blobs';
import { detachFiles, entitySerialsOf } from './entities/detach-files';
import { changeableFile, requireUseFile } from './file-access';
import { impactOfDeleting } from './file-impact';
import type { StoredFile } from './file-row';
import { fileIds } from './file-schema';
import { findStoredByIds } from './find-file';
import { canBeKept, keepFormer } from './former-files';
import type { MediaFile } from './media-file';
import { dropCopies } from './remote/remote-copy';
import { parseUri } from './uri';
import { findWrapper } from './wrappers/registry';
import { recordRemovals } from './write-file';

export const deleteFile = guarded({
  permission: 'media.manage',
  input: z.object({ id: z.string(), version: z.number().optional() }),
  async run(actor, { id, version }): Promise<void> {
    await removeFiles(actor, 'deleted', async () => {
      const stored = await changeableFile(actor, id);
      requireFresh('this file', version, stored.file.version);
      return [stored];
    });
  },
});

/** Deletes all or none. A file that someone else has just deleted is no obstacle. */
export const deleteFiles = guarded({
  permission: 'media.manage',
  input: z.strictObject({ ids: fileIds }),
  async run(actor, { ids }): Promise<{ deleted: number }> {
    const deleted = await removeFiles(actor, 'deleted', async () => {
      const files = await findStoredByIds(ids);
      for (const { file } of files) {
        requireUseFile(actor, file);
        requireChangeSite(actor, file.site);
      }
      return files;
    });
    return { deleted };
  },
});

export const planDeletingFiles = guarded({
  permission: deleteFiles.permission,
  input: deleteFiles.input,
  run: async (actor, input): Promise<Impact[]> =>
    (await dryRun(actor, () => deleteFiles(actor, input))).impact,
});

/** SQLite answers without leaving the thread, so other requests get it between batches. */
async function inBatches<Item>(items: Item[], work: (batch: Item[]) => Promise<void>) {
  const size = 100;
  for (let start = 0; start < items.length; start += size) {
    await work(items.slice(start, start + size));
    await setImmediate();
  }
}

/** `choose` runs in the transaction, and checks access. Content goes only after the commit. */
export function removeFiles(
  actor: Actor,
  action: 'deleted' | 'expired',
  choose: () => Promise<StoredFile[]>,
): Promise<number> {
  return transaction(async () => {
    const stored = await choose();
    const files = stored.map(({ file }) => file);
    await reportImpact(() => impactOfDeleting(actor, files));
    await inBatches(files, (batch) => recordRemovals(actor, action, batch));
    if (isDryRun()) return files.length;
    const ids = files.map(({ id }) => id);
    const kept = stored.filter(({ file }) => canBeKept(file.uri));
    const usedBy = await entitySerialsOf(ids);
    await inBatches(kept, (batch) =>
      keepFormer(...batch.map((each) => ({ ...each, usedBy: usedBy.get(each.file.id) }))),
    );
    await recordFollowUps(() => detachFiles(actor, ids, new Set(kept.map(({ file }) => file.id))));
    await db().mediaFile.deleteMany({ where: { id: { in: ids } } });
    const own = stored.flatMap((each) => (kept.includes(each) ? [] : (each.blobKey ?? [])));
    await letGo(own);
    const copies = await dropCopies({ uri: { in: files.map(({ uri }) => uri) } });
    afterCommit(() => removeContent(files, [...own, ...copies]));
    return files.length;
  });
}

async function removeContent(files: MediaFile[], blobKeys: string[]): Promise<void> {
  await removeLooseBlobs(blobKeys);
  for (const { uri } of files) {
    const { scheme, target } = parseUri(uri);
    try {
      await findWrapper(scheme)?.remove?.(target);
    } catch (err) {
      log().warn({ err, uri }, 'A stream wrapper could not remove a deleted file');
    }
  }
}
