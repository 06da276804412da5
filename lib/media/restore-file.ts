import { requirePermission, type Actor } from '@/lib/access/actor';
import type { AuditEntry } from '@/lib/access/audit';
import { recordFollowUps } from '@/lib/access/record-audit';
import type { Restorer, RestoreOptions } from '@/lib/config/history/restorers';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError, isBacklotError } from '@/lib/platform/errors';
import { deleteFile } from './delete-files';
import { describeUnrejoined, reattachFile } from './entities/detach-files';
import { canChangeFile, changeableFile, requireUseFile, siteForNew } from './file-access';
import { isClaimed } from './file-claims';
import { baseName, splitExtension } from './file-name';
import type { FileFields, StoredFile } from './file-row';
import { findFileById } from './find-file';
import { canBeKept, keptSince, takeFormer } from './former-files';
import type { MediaFile } from './media-file';
import { siteAfterMove } from './update-file';
import { destinationOf, freeDestination } from './upload/destination';
import { schemeOf } from './uri';
import { resolveUri } from './wrappers/registry';
import { isUploadScheme } from './wrappers/stored';
import { forAudit, reinsertFile, requireFreeUri, rewriteFile } from './write-file';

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

/** The file's own URI, or a free one beside it. Only an upload's content is not tied to its URI. */
async function uriFor(actor: Actor, file: MediaFile, { rename }: RestoreOptions): Promise<string> {
  try {
    await requireFreeUri(actor, file);
    return file.uri;
  } catch (error) {
    if (!isBacklotError(error, 'uri_taken') || !isUploadScheme(schemeOf(file.uri))) throw error;
    const name = baseName(file.uri);
    const beside = destinationOf(file.uri.slice(0, -name.length), name);
    const { uri } = await freeDestination(beside, (free) =>
      isClaimed(actor, { ...file, uri: free }),
    );
    if (rename) return uri;
    const detail = `${error.message} The deleted file can come back as ${uri}.`;
    throw new BacklotError('conflict', 'uri_taken', detail, {
      errors: error.errors,
      extra: { ...error.extra, freeUri: uri },
    });
  }
}

async function undelete(
  actor: Actor,
  id: string,
  options: RestoreOptions,
): Promise<{ stored: StoredFile; leftOut: string[] }> {
  const former = await takeFormer(id);
  if (!former) throw contentGone('This file was deleted, and is no longer kept.');
  const { file, usedBy = [] } = former;
  // Its source or wrapper may have gone since.
  resolveUri(file.uri);
  requireUseFile(actor, file);
  siteForNew(actor, file.site);
  const uri = await uriFor(actor, file, options);
  const stored = await reinsertFile(actor, { ...former, file: { ...file, uri } });
  const leftOut = await describeUnrejoined(actor, file, usedBy);
  if (uri !== file.uri) leftOut.unshift(`Its old URLs show another file. Its URI is now ${uri}.`);
  if (!isDryRun()) await recordFollowUps(() => reattachFile(actor, id));
  return { stored, leftOut };
}

async function formerContent({ id, hash }: MediaFile): Promise<Partial<FileFields>> {
  const former = await takeFormer(id, hash);
  if (!former) throw contentGone('The content of this file was replaced, and is no longer kept.');
  const { mimetype, size, width, height, frames } = former.file;
  return { mimetype, size, hash, width, height, frames, blobKey: former.blobKey };
}

/** The name keeps the extension of today's content, or the download would not open. */
function nameFor(file: MediaFile, filename: string, recorded: MediaFile): string {
  if (recorded.mimetype === file.mimetype) return filename;
  return splitExtension(filename)[0] + splitExtension(file.filename)[1];
}

function withStart({ provided }: StoredFile, start?: number | null): StoredFile['provided'] {
  if (!provided || start === undefined) return provided;
  return { ...provided, link: { ...provided.link, start: start ?? undefined } };
}

const recordedIn = ({ before, after }: AuditEntry): MediaFile => (before ?? after) as MediaFile;

const labels: Record<string, string | null> = {
  alt: 'Alt text',
  filename: 'File name',
  hash: 'Content',
  start: 'Start time',
  // These follow from the content.
  ...Object.fromEntries(['size', 'width', 'height', 'frames'].map((field) => [field, null])),
};

export const fileRestorer: Restorer = {
  history: {
    atomic: /^(focalPoint|crops\.[^.]+)$/,
    fieldLabel([field = '', key, text]) {
      if (field === 'translations' && text)
        return `${text === 'alt' ? 'Alt text' : 'Title'} (${key})`;
      return Object.hasOwn(labels, field) ? labels[field] : undefined;
    },
    describeField([field, name], _before, after) {
      if (field === 'hash') return ['Replaced its content'];
      if (field === 'focalPoint') return [`${after ? 'Set' : 'Removed'} the focal point`];
      if (field === 'crops' && name) return [`${after ? 'Drew' : 'Removed'} the crop “${name}”`];
      return undefined;
    },
  },

  offersUndo: (actor, entry) =>
    entry.action !== 'refreshed' &&
    canChangeFile(actor, { uri: entry.name, site: entry.site }) &&
    !lostContent(entry),

  loss: (entry) => (lostContent(entry) ? 'Its content is no longer kept.' : undefined),

  async current(actor, entry) {
    requirePermission(actor, 'media.manage');
    const { id } = recordedIn(entry);
    return (await findFileById(id)) ? forAudit((await changeableFile(actor, id)).file) : null;
  },

  async restore(actor, entry, values, options) {
    requirePermission(actor, 'media.manage');
    const past = values as MediaFile & { start?: number | null };
    // By id, because a later file may have the same URI.
    const isDeleted = !(await findFileById(past.id));
    const { stored, leftOut } = isDeleted
      ? await undelete(actor, past.id, options)
      : { stored: await changeableFile(actor, past.id), leftOut: [] };
    const isReplaced = changedContent(entry) && past.hash !== stored.file.hash;
    const { alt, title, translations, focalPoint, crops, filename } = past;
    const file = await rewriteFile(actor, 'restored', stored, {
      ...{ alt, title, translations, focalPoint, crops },
      ...(isReplaced && (await formerContent(past))),
      provided: withStart(stored, past.start),
      filename: isReplaced ? filename : nameFor(stored.file, filename, recordedIn(entry)),
      site: await siteAfterMove(actor, stored.file, past.site),
    });
    return { version: file.version, leftOut };
  },

  remove: (actor, entry) => deleteFile(actor, { id: recordedIn(entry).id }),
};
