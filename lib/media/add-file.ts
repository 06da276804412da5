import { createReadStream } from 'node:fs';
import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { BacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { withNewBlob } from './blobs';
import { requireUseFile, siteForNew } from './file-access';
import { isClaimed } from './file-claims';
import { emitFileStored } from './file-events';
import { newFileFields } from './file-schema';
import type { MediaFile } from './media-file';
import { findUri } from './read-uri';
import { destinationOf, freeDestination, type Destination } from './upload/destination';
import { inspect, withStaged, type Content, type Staged } from './upload/stage-content';
import { parseUri } from './uri';
import { insertFile, requireFreeUri, type NewFile } from './write-file';

export const contentInput = z.custom<Content>(
  (given) => typeof given === 'object' && given !== null,
);

type Described = Omit<NewFile, 'uri' | 'filename'>;

/** Adds a file from bytes or a stream, all or nothing. Not for use inside a transaction. */
export const addFile = guarded({
  permission: 'media.manage',
  input: z.object({
    content: contentInput,
    filename: z.string().optional(),
    uri: z.string().trim().optional(),
    ...newFileFields,
  }),
  async run(actor, input): Promise<MediaFile> {
    const destination = destinationOf(input.uri || 'public://', input.filename);
    const site = siteForNew(actor, input.site);
    requireUseFile(actor, { uri: destination.uri, site });
    if (destination.isExact) await requireFreeUri(actor, { uri: destination.uri, site });

    const file = await withStaged(input.content, async (staged) => {
      const facts = await inspect(staged, destination.filename);
      const described = { ...facts, site, alt: input.alt, title: input.title };
      if (destination.wrapper.write) return writeThrough(actor, staged, destination, described);
      return withNewBlob(staged.path, async (blobKey) => {
        const { uri, filename } = await freeDestination(destination, (free) =>
          isClaimed(actor, { uri: free, site }),
        );
        return insertFile(actor, { ...described, uri, filename, blobKey });
      });
    });
    emitFileStored(file);
    return file;
  },
});

/** An extension's wrapper keeps the content itself, so the row follows its write. */
async function writeThrough(
  actor: Actor,
  staged: Staged,
  wanted: Destination,
  described: Described,
): Promise<MediaFile> {
  const exists = async (uri: string) => (await findUri(uri)) !== undefined;
  const { uri, filename, wrapper, isExact } = await freeDestination(
    wanted,
    async (free) => isClaimed(actor, { uri: free, site: described.site }) || exists(free),
  );
  if (isExact && (await exists(uri))) {
    throw new BacklotError('conflict', 'uri_taken', `${uri} already holds a file.`);
  }
  await wrapper.write?.(parseUri(uri).target, createReadStream(staged.path));
  return transaction(() => insertFile(actor, { ...described, uri, filename }));
}
