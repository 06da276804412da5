import { requirePermission, type Actor } from '@/lib/access/actor';
import type { AuditEntry } from '@/lib/access/audit';
import type { Restorer } from '@/lib/config/restorers';
import { BacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { reattachFile } from './entities/detach-files';
import { canChangeFile, changeableFile, requireUseFile, siteForNew } from './file-access';
import { emitFileStored } from './file-events';
import { splitExtension } from './file-name';
import type { FileFields, StoredFile } from './file-row';
import { findFileById } from './find-file';
import { canBeKept, keptSince, takeFormer } from './former-files';
import type { MediaFile } from './media-file';
import { siteAfterMove } from './update-file';
import { resolveUri } from './wrappers/registry';
import { reinsertFile, rewriteFile } from './write-file';

function contentGone(cause: string): BacklotError {
  const detail = `${cause} Add it again from your own copy.`;
  return new BacklotError('conflict', 'content_gone', detail);
}

/** An edit of details leaves the content alone, and so does undoing it. */
function changedContent({ before, after, withheld }: AuditEntry): boolean {
  const hashOf = (values: unknown) => (values as MediaFile | null)?.hash;
  // A side that is withheld is of a move between sites.
  return !withheld && hashOf(before) !== hashOf(after);
}

function lostContent(entry: AuditEntry): boolean {
  if (entry.before === null || !changedContent(entry)) return false;
  if (entry.action === 'refreshed') return true;
  return !canBeKept(entry.name) || new Date(entry.at) <= keptSince();
}

async function undelete(actor: Actor, id: string): Promise<StoredFile> {
  const former = await takeFormer(id);
  if (!former) throw contentGone('This file was deleted, and is no longer kept.');
  // Its source or wrapper may have gone since.
  resolveUri(former.file.uri);
  requireUseFile(actor, former.file);
  siteForNew(actor, former.file.site);
  const stored = await reinsertFile(actor, former);
  await reattachFile(actor, id);
  return stored;
}

async function formerContent({ id, hash }: MediaFile): Promise<Partial<FileFields>> {
  const former = await takeFormer(id, hash);
  if (!former) throw contentGone('The content of this file was replaced, and is no longer kept.');
  const { mimetype, size, width, height, frames } = former.file;
  return { mimetype, size, hash, width, height, frames, blobKey: former.blobKey };
}

/** The name keeps the extension of today's content, or the download would not open. */
function nameFor(file: MediaFile, past: MediaFile): string {
  if (past.mimetype === file.mimetype) return past.filename;
  return splitExtension(past.filename)[0] + splitExtension(file.filename)[1];
}

function withStart({ provided }: StoredFile, start?: number | null): StoredFile['provided'] {
  if (!provided || start === undefined) return provided;
  return { ...provided, link: { ...provided.link, start: start ?? undefined } };
}

export const fileRestorer: Restorer = {
  effect:
    'The file is saved as it stood before this change. Its content comes back if this change deleted or replaced it.',

  offersUndo: (actor, entry) =>
    entry.action !== 'refreshed' &&
    canChangeFile(actor, { uri: entry.name, site: entry.site }) &&
    !lostContent(entry),

  loss: (entry) => (lostContent(entry) ? 'Its content is no longer kept.' : undefined),

  async restore(actor, entry, values) {
    requirePermission(actor, 'media.manage');
    const past = values as MediaFile & { start?: number | null };
    const { file, isNewContent } = await transaction(async () => {
      // By id, because a later file may have the same URI.
      const isDeleted = !(await findFileById(past.id));
      const stored = await (isDeleted ? undelete : changeableFile)(actor, past.id);
      const isReplaced = changedContent(entry) && past.hash !== stored.file.hash;
      const { alt, title, translations, focalPoint, crops } = past;
      const file = await rewriteFile(actor, 'restored', stored, {
        ...{ alt, title, translations, focalPoint, crops },
        ...(isReplaced && (await formerContent(past))),
        provided: withStart(stored, past.start),
        filename: isReplaced ? past.filename : nameFor(stored.file, past),
        site: await siteAfterMove(actor, stored.file, past.site),
      });
      return { file, isNewContent: isDeleted || isReplaced };
    });
    if (isNewContent) emitFileStored(file);
    return file;
  },
};
