import { db, type Rows } from '@/lib/platform/database/db';
import { remembered } from '@/lib/platform/remembered';
import { toStoredFile, type StoredFile } from './file-row';
import type { MediaFile } from './media-file';
import { canonicalUri } from './wrappers/registry';

/** Its subjects are both the id and the URI of each file that was added, changed or deleted. */
export const fileTopic = 'file';

const loaded = (row: Rows.MediaFile | null) => (row ? toStoredFile(row) : undefined);

const byUri = remembered({
  topic: fileTopic,
  name: 'fileByUri',
  max: 20_000,
  load: async (uri) => loaded(await db().mediaFile.findUnique({ where: { uri } })),
});

const byId = remembered({
  topic: fileTopic,
  name: 'fileById',
  max: 20_000,
  load: async (id) => loaded(await db().mediaFile.findUnique({ where: { id } })),
});

/** A temporary file is gone when its time is up, not when the sweep comes by. */
function unlessExpired(stored: StoredFile | undefined): StoredFile | undefined {
  const expiresAt = stored?.file.expiresAt;
  return expiresAt && Date.parse(expiresAt) <= Date.now() ? undefined : stored;
}

/** `uri` must be in its one spelling. */
export async function findStoredByUri(uri: string): Promise<StoredFile | undefined> {
  return unlessExpired(await byUri(uri));
}

export async function findStoredById(id: string): Promise<StoredFile | undefined> {
  return /^[\w-]{1,64}$/.test(id) ? unlessExpired(await byId(id)) : undefined;
}

/** Those of the files that exist, in the order of `ids`, read from the database in one query. */
export async function findStoredByIds(ids: string[]): Promise<StoredFile[]> {
  const rows = await db().mediaFile.findMany({ where: { id: { in: ids } } });
  const found = new Map(rows.map((row) => [row.id, toStoredFile(row)]));
  return [...new Set(ids)].flatMap((id) => unlessExpired(found.get(id)) ?? []);
}

/** The library's file at a URI in any spelling, from memory and without any check of access. */
export async function findFileByUri(uri: string): Promise<MediaFile | undefined> {
  const canonical = canonicalUri(uri);
  return canonical ? (await findStoredByUri(canonical))?.file : undefined;
}

/** From memory and without any check of access. */
export async function findFileById(id: string): Promise<MediaFile | undefined> {
  return (await findStoredById(id))?.file;
}
