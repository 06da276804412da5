import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { BacklotError, isBacklotError } from '@/lib/platform/errors';
import { withNewBlob } from './blobs';
import { categoryOf } from './category';
import { removeFiles } from './delete-files';
import { requireUseFile, siteForNew } from './file-access';
import { isClaimed } from './file-claims';
import type { ContentFacts } from './file-row';
import { expectedContent, newFileFields } from './file-schema';
import { findStoredById, findStoredByUri } from './find-file';
import type { MediaFile } from './media-file';
import { findUri } from './read-uri';
import { unusable } from './unusable';
import { destinationOf, freeDestination, type Destination } from './upload/destination';
import { inspect, withStaged, type Content, type Staged } from './upload/stage-content';
import { insertFile, requireFreeUri, type NewFile } from './write-file';
import { writeThrough } from './write-through';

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
    expect: expectedContent,
    ...newFileFields,
  }),
  async run(actor, input): Promise<MediaFile> {
    const destination = destinationOf(input.uri || 'public://', input.filename);
    const site = siteForNew(actor, input.site);
    requireUseFile(actor, { uri: destination.uri, site });
    if (destination.isExact) await requireFreeUri(actor, { uri: destination.uri, site });

    return withStaged(input.content, async (staged) => {
      const facts = await inspect(staged, destination.filename);
      requireExpected(facts, input.expect);
      const described = { ...facts, site, alt: input.alt, title: input.title };
      if (destination.wrapper.write) return addToWrapper(actor, staged, destination, described);
      return withNewBlob(staged.path, async (blobKey) => {
        const { uri, filename } = await freeDestination(destination, (free) =>
          isClaimed(actor, { uri: free, site }),
        );
        return insertFile(actor, { ...described, uri, filename, blobKey });
      });
    });
  },
});

function requireExpected({ mimetype, frames }: ContentFacts, expected?: 'font' | 'image'): void {
  if (expected === 'font' && categoryOf(mimetype) !== 'font') {
    throw unusable(
      'file',
      `This is not a font, but ${mimetype}. Choose a TTF, OTF, WOFF or WOFF2 file.`,
    );
  }
  if (expected === 'image' && frames === null) {
    throw unusable('file', `This is not an image that styles can draw, but ${mimetype}.`);
  }
}

/** An extension's wrapper keeps the content itself, and may hold files that the library does not list. */
async function addToWrapper(
  actor: Actor,
  staged: Staged,
  wanted: Destination,
  described: Described,
): Promise<MediaFile> {
  const exists = async (uri: string) => (await findUri(uri)) !== undefined;
  const { uri, filename, isExact } = await freeDestination(
    wanted,
    async (free) => isClaimed(actor, { uri: free, site: described.site }) || exists(free),
  );
  if (isExact && (await exists(uri))) {
    throw new BacklotError('conflict', 'uri_taken', `${uri} already holds a file.`);
  }
  try {
    return await writeThrough(uri, staged.path, {
      commit: () => insertFile(actor, { ...described, uri, filename }),
      revert: ({ id }) =>
        removeFiles(actor, 'deleted', async () => {
          const stored = await findStoredById(id);
          return stored ? [stored] : [];
        }),
    });
  } catch (error) {
    // Another upload took the name first, so this one gets the next suffix.
    const isTaken = isBacklotError(error) && error.code === 'uri_taken';
    if (isExact || !isTaken || !(await findStoredByUri(uri))) throw error;
    return addToWrapper(actor, staged, wanted, described);
  }
}
