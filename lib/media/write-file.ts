import type { Actor } from '@/lib/access/actor';
import { recordAudit } from '@/lib/access/record-audit';
import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError } from '@/lib/platform/errors';
import { reportImpact } from '@/lib/platform/impact';
import { announce } from '@/lib/platform/transaction';
import { letGo, replacedGraceMs } from './blobs';
import { canUseFile } from './file-access';
import { isClaimed } from './file-claims';
import { emitFileStored } from './file-events';
import { impactOfEdit } from './file-impact';
import { toColumns, toStoredFile, type FileFields, type StoredFile } from './file-row';
import { fileTopic } from './find-file';
import { canBeKept, keepFormer } from './former-files';
import type { MediaFile } from './media-file';
import { mediaSettings } from './settings';

// The only writers of a file's row. Callers have opened a transaction and checked access.

type Required = 'uri' | 'filename' | 'site' | 'mimetype' | 'size' | 'hash';
export type NewFile = Pick<FileFields, Required> & Partial<FileFields>;

export function uriTaken(actor: Actor, holder: Pick<MediaFile, 'id' | 'uri' | 'site'>): Error {
  const isUsable = canUseFile(actor, holder);
  const message = `${holder.uri} is already in the library${isUsable ? '' : ', outside your access'}.`;
  return new BacklotError('conflict', 'uri_taken', message, {
    errors: [{ path: 'uri', message }],
    extra: isUsable ? { id: holder.id } : undefined,
  });
}

export async function requireFreeUri(
  actor: Actor,
  { uri, site }: Pick<MediaFile, 'uri' | 'site'>,
): Promise<void> {
  const select = { id: true, uri: true, site: true };
  const holder = await db().mediaFile.findUnique({ where: { uri }, select });
  if (holder) throw uriTaken(actor, holder);
  if (!isClaimed(actor, { uri, site })) return;
  const message = `Other sites use ${uri}, so it cannot belong to one site.`;
  throw new BacklotError('conflict', 'uri_taken', message, { errors: [{ path: 'uri', message }] });
}

export async function insertFile(actor: Actor, given: NewFile): Promise<MediaFile> {
  await requireFreeUri(actor, given);
  const columns = toColumns({
    ...{ width: null, height: null, frames: null, blobKey: null, provided: null },
    ...{ translations: {}, focalPoint: null, crops: {} },
    ...given,
    alt: given.alt ?? '',
    title: given.title ?? '',
  });
  const expiresAt =
    columns.scheme === 'temporary' ? new Date(Date.now() + mediaSettings().temporaryMs) : null;
  const { file } = toStoredFile(await db().mediaFile.create({ data: { ...columns, expiresAt } }));
  await recordFileChange(actor, 'created', file, { after: file });
  return file;
}

/** Puts a deleted file back, with its id and its place in the library's order. */
export async function reinsertFile(actor: Actor, former: StoredFile): Promise<StoredFile> {
  const {
    file: { id, version, createdAt },
    blobKey,
    provided,
  } = former;
  await requireFreeUri(actor, former.file);
  const columns = toColumns({ ...former.file, blobKey, provided });
  const data = { ...columns, id, createdAt, version: version + 1 };
  const stored = isDryRun() ? former : toStoredFile(await db().mediaFile.create({ data }));
  await recordFileChange(actor, 'restored', stored.file, { after: stored.file });
  return stored;
}

export async function rewriteFile(
  actor: Actor,
  action: 'updated' | 'replaced' | 'refreshed' | 'restored',
  stored: StoredFile,
  changes: Partial<FileFields>,
): Promise<MediaFile> {
  const { file: before, blobKey, provided } = stored;
  const current = { ...before, blobKey, provided };
  const columns = toColumns({ ...current, ...changes });
  const was = toColumns(current);
  if (Object.entries(columns).every(([name, value]) => Reflect.get(was, name) === value)) {
    return before;
  }
  const planned = { ...before, ...changes };
  await reportImpact(() => impactOfEdit(actor, before, planned));
  if (isDryRun()) {
    const { blobKey, provided, ...after } = planned;
    await recordFileChange(actor, action, after, { before, after });
    return after;
  }
  const data = { ...columns, version: { increment: 1 } };
  const { file } = toStoredFile(await db().mediaFile.update({ where: { id: before.id }, data }));
  if (blobKey && blobKey !== columns.blobKey) {
    // A provider's picture is nobody's work, and the same bytes again lose nothing.
    const isLoss = !provided && before.hash !== file.hash && canBeKept(file.uri);
    await (isLoss ? keepFormer(stored) : letGo([blobKey], replacedGraceMs));
  }
  await recordFileChange(actor, action, file, { before, after: file });
  return file;
}

async function recordFileChange(
  actor: Actor,
  action: string,
  { id, uri, site }: MediaFile,
  states: { before?: MediaFile; after?: MediaFile },
): Promise<void> {
  announce(fileTopic, id);
  announce(fileTopic, uri);
  const [before, after] = [states.before, states.after].map((file) => file && forAudit(file));
  await recordAudit(actor, { action, kind: 'file', name: uri, site, before, after });
  if (states.after && states.after.hash !== states.before?.hash) await emitFileStored(states.after);
}

export async function recordRemovals(
  actor: Actor,
  action: string,
  files: MediaFile[],
): Promise<void> {
  for (const { id, uri } of files) for (const subject of [id, uri]) announce(fileTopic, subject);
  const events = files.map((file) => ({
    action,
    kind: 'file',
    name: file.uri,
    site: file.site,
    before: forAudit(file),
  }));
  await recordAudit(actor, ...events);
}

/** Keeps only the start time of `embed`, whose addresses hold the key of an unlisted video. */
export function forAudit(file: MediaFile): object {
  const { embed, version, createdAt, updatedAt, expiresAt, ...shown } = file;
  return embed?.kind === 'video' ? { ...shown, start: embed.start } : shown;
}
