import type { Rows } from '@/lib/platform/database/db';
import { categoryOf } from './category';
import type { Embed, MediaFile } from './media-file';
import { knownThumbnailUrl, playerUrl } from './providers/addresses';
import { pageUrl, type ProviderLink } from './providers/link';
import type { OembedFacts } from './providers/oembed';
import { fold, searchText } from './search-text';

/** What is known of some content once it has been read. */
export type ContentFacts = Pick<
  MediaFile,
  'mimetype' | 'size' | 'hash' | 'width' | 'height' | 'frames'
>;

/** The `provided` column of a provider's item. Addresses follow from it and from the settings. */
export interface Provided {
  link: ProviderLink;
  oembed?: OembedFacts & { fetchedAt: string };
  /** The mimetype of the kept picture. */
  pictureType?: string;
}

/** A file with what only this part needs to know of it. */
export interface StoredFile {
  file: MediaFile;
  blobKey: string | null;
  provided: Provided | null;
}

export function toStoredFile(row: Rows.MediaFile): StoredFile {
  const { id, uri, filename, mimetype, hash, width, height, frames, site, alt, title } = row;
  const provided = JSON.parse(row.provided ?? 'null') as Provided | null;
  const file: MediaFile = {
    ...{ id, uri, filename, mimetype, hash, width, height, frames, site, alt, title },
    size: Number(row.size),
    translations: JSON.parse(row.translations) as MediaFile['translations'],
    focalPoint: JSON.parse(row.focalPoint ?? 'null') as MediaFile['focalPoint'],
    crops: JSON.parse(row.crops) as MediaFile['crops'],
    embed: provided && toEmbed(provided),
    version: row.version,
    createdAt: row.createdAt.toISOString(),
    updatedAt: row.updatedAt.toISOString(),
    expiresAt: row.expiresAt?.toISOString() ?? null,
  };
  return { file, blobKey: row.blobKey, provided };
}

function toEmbed({ link, oembed }: Provided): Embed {
  return {
    provider: link.provider,
    kind: link.kind,
    id: link.id,
    pageUrl: pageUrl(link),
    playerUrl: playerUrl(link),
    thumbnailUrl: oembed?.pictureUrl ?? knownThumbnailUrl(link),
    start: link.start ?? null,
    width: oembed?.width ?? null,
    height: oembed?.height ?? null,
    author: oembed?.author ?? null,
    fetchedAt: oembed?.fetchedAt ?? null,
  };
}

export type FileFields = Omit<MediaFile, 'id' | 'embed' | 'version' | `${string}At`> &
  Pick<StoredFile, 'blobKey' | 'provided'>;

/** A file's columns, with those that exist only for finding and sorting. */
export function toColumns(
  fields: FileFields,
): Omit<Rows.MediaFile, 'id' | 'version' | `${string}At`> {
  const { uri, filename, mimetype, hash, width, height, frames, site, alt, title } = fields;
  const [scheme = '', target] = uri.split('://');
  const translated = Object.values(fields.translations).flatMap((each) => [each.alt, each.title]);
  return {
    ...{ uri, scheme, filename, mimetype, hash, width, height, frames, site, alt, title },
    category: categoryOf(mimetype),
    size: BigInt(fields.size),
    blobKey: fields.blobKey,
    translations: JSON.stringify(fields.translations),
    focalPoint: fields.focalPoint && JSON.stringify(fields.focalPoint),
    crops: JSON.stringify(fields.crops),
    provided: fields.provided && JSON.stringify(fields.provided),
    sortName: [...fold(filename)].slice(0, 100).join(''),
    search: searchText([filename, target, alt, title, ...translated]),
  };
}
