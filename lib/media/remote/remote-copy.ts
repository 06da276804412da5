import { systemActor } from '@/lib/access/actor';
import { letGo, replacedGraceMs, withNewBlob } from '@/lib/media/blobs';
import type { ContentFacts } from '@/lib/media/file-row';
import { findStoredByUri } from '@/lib/media/find-file';
import { schemeOf } from '@/lib/media/uri';
import { rewriteFile } from '@/lib/media/write-file';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { remembered } from '@/lib/platform/remembered';
import { announce } from '@/lib/platform/transaction';

export type RemoteCopy = Rows.RemoteCopy;

const topic = 'remote-copy';

export const findCopy = remembered({
  topic,
  max: 10_000,
  load: (uri): Promise<RemoteCopy | null> => db().remoteCopy.findUnique({ where: { uri } }),
});

export function factsOf(copy: RemoteCopy): ContentFacts {
  const { mimetype, hash, width, height, frames } = copy;
  return { mimetype, hash, width, height, frames, size: Number(copy.size) };
}

/** Keeps fetched content, and brings the library's file at that URI, if any, in line with it. */
export async function keepCopy(
  origin: Pick<RemoteCopy, 'uri' | 'url' | 'etag' | 'lastModified'>,
  path: string,
  facts: ContentFacts,
): Promise<RemoteCopy> {
  const { uri } = origin;
  return withNewBlob(path, async (blobKey) => {
    await dropCopies({ uri }, replacedGraceMs);
    const data = { ...origin, ...facts, blobKey, scheme: schemeOf(uri), fetchedAt: new Date() };
    const copy = await db().remoteCopy.create({ data });
    announce(topic, uri);
    const stored = await findStoredByUri(uri);
    const isChanged = stored && stored.file.hash !== facts.hash;
    const backlot = systemActor('Backlot');
    if (isChanged) await rewriteFile(backlot, 'refreshed', stored, facts);
    return copy;
  });
}

/** Call it in a transaction. Gives the blobs that it let go. */
export async function dropCopies(
  where: Prisma.RemoteCopyWhereInput,
  graceMs = 0,
): Promise<string[]> {
  const copies = await db().remoteCopy.findMany({ where, select: { uri: true, blobKey: true } });
  if (copies.length === 0) return [];
  await db().remoteCopy.deleteMany({ where });
  for (const { uri } of copies) announce(topic, uri);
  const keys = copies.map(({ blobKey }) => blobKey);
  await letGo(keys, graceMs);
  return keys;
}
