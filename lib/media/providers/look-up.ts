import { withNewBlob } from '@/lib/media/blobs';
import type { FileFields, Provided } from '@/lib/media/file-row';
import { inspect, withStaged } from '@/lib/media/upload/stage-content';
import { megabyte } from '@/lib/platform/bytes';
import { isBacklotError, messageOf } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { transaction } from '@/lib/platform/transaction';
import type { ProviderLink } from './link';
import { fetchFromProvider, fetchOembed } from './oembed';

const maxPictureBytes = 20 * megabyte;

export interface Findings {
  oembed: NonNullable<Provided['oembed']>;
  picture?: Pick<FileFields, 'size' | 'hash' | 'width' | 'height' | 'frames' | 'blobKey'> & {
    pictureType: string;
  };
}

export async function askProvider(link: ProviderLink): Promise<Findings['oembed']> {
  return { ...(await fetchOembed(link)), fetchedAt: new Date().toISOString() };
}

/**
 * Keeps the picture that oEmbed named, then runs `commit` in a transaction. A picture that cannot
 * be had is done without. An album has none of its own: its thumbnail is only one of its photos.
 */
export async function withPicture<T>(
  link: ProviderLink,
  oembed: Findings['oembed'] | undefined,
  commit: (picture: Findings['picture']) => Promise<T>,
): Promise<T> {
  let isFetched = false;
  try {
    if (oembed?.pictureUrl && link.kind !== 'set') {
      const response = await fetchFromProvider(link, new URL(oembed.pictureUrl));
      return await withStaged(response.body(maxPictureBytes), async (staged) => {
        const { mimetype: pictureType, ...facts } = await inspect(staged, 'picture');
        isFetched = true;
        if (facts.frames === null) return transaction(() => commit(undefined));
        return withNewBlob(staged.path, (blobKey) => commit({ ...facts, blobKey, pictureType }));
      });
    }
  } catch (error) {
    if (isFetched || !isBacklotError(error)) throw error;
    log().info({ cause: messageOf(error) }, "A provider's picture could not be fetched");
  }
  return transaction(() => commit(undefined));
}
