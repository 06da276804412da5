import type { Actor } from '@/lib/access/actor';
import { changeableFile } from '@/lib/media/file-access';
import type { Provided } from '@/lib/media/file-row';
import type { MediaFile } from '@/lib/media/media-file';
import { insertFile, rewriteFile, type NewFile } from '@/lib/media/write-file';
import { isBacklotError } from '@/lib/platform/errors';
import { linkTarget, providers, type ProviderLink } from './link';
import { askProvider, withPicture } from './look-up';

export function linkUri(link: ProviderLink): string {
  return `${link.provider}://${linkTarget(link)}`;
}

function plainName({ provider, kind, id }: ProviderLink): string {
  return `${providers[provider].label} ${kind === 'set' ? 'album' : kind} ${id}`;
}

/** The item is added whether or not its provider describes it. `warn` hears why it did not. */
export async function addProviderFile(
  actor: Actor,
  link: ProviderLink,
  described: Pick<NewFile, 'site' | 'alt' | 'title'>,
  warn: (warning: string) => void,
): Promise<MediaFile> {
  const oembed = await askProvider(link).catch((error: unknown) => {
    if (!isBacklotError(error)) throw error;
    warn(`${error.message} So it has no title or picture yet.`);
    return undefined;
  });
  return withPicture(link, oembed, (picture) => {
    const { pictureType, ...content } = picture ?? { size: 0, hash: '', pictureType: undefined };
    return insertFile(actor, {
      ...described,
      ...content,
      uri: linkUri(link),
      mimetype: providers[link.provider].mimetype,
      filename: oembed?.title || plainName(link),
      title: described.title || oembed?.title,
      provided: { link, oembed, pictureType },
    });
  });
}

/** Asks the provider again. A name or title that someone has edited stays. */
export async function refreshProviderFile(
  actor: Actor,
  id: string,
  { link }: Provided,
): Promise<MediaFile> {
  const oembed = await askProvider(link);
  return withPicture(link, oembed, async (picture) => {
    const stored = await changeableFile(actor, id);
    const { file, provided } = stored;
    const { pictureType, ...content } = picture ?? { pictureType: provided?.pictureType };
    const isUnedited = (text: string) =>
      ['', plainName(link), provided?.oembed?.title].includes(text);
    return rewriteFile(actor, 'refreshed', stored, {
      ...content,
      filename: (isUnedited(file.filename) && oembed.title) || file.filename,
      title: (isUnedited(file.title) && oembed.title) || file.title,
      provided: { link: provided?.link ?? link, oembed, pictureType },
    });
  });
}
