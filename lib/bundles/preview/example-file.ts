import { can, type Actor } from '@/lib/access/actor';
import { categoryOf } from '@/lib/media/category';
import { readMedia } from '@/lib/media/file-access';
import { listFiles, type FileQuery } from '@/lib/media/list-files';
import type { MediaFile } from '@/lib/media/media-file';
import type { PreviewType } from './preview-types';
import { providerOf, sampleFile } from './samples';

/** The newest file of a type that the actor may use, or else our own sample. */
export async function exampleFile(actor: Actor, { mimetypes }: PreviewType): Promise<MediaFile> {
  for (const mimetype of can(actor, readMedia) ? mimetypes : []) {
    // The scheme or the category has an index; the mimetype has none.
    const scheme = providerOf(mimetype);
    const within = scheme ? { scheme } : { type: categoryOf(mimetype) };
    // An album or an unanswered link has no picture, and so says little about an image style.
    const styleable = scheme === 'flickr';
    const { items } = await listFiles(actor, { ...within, mimetype, styleable, limit: 1 });
    if (items[0]) return items[0];
  }
  return sampleFile(mimetypes[0]);
}

/** The id of a file for a snippet to render: an image if the actor has one. */
export async function snippetFileId(actor: Actor): Promise<string | undefined> {
  if (!can(actor, readMedia)) return undefined;
  const newest = async (query: FileQuery) =>
    (await listFiles(actor, { ...query, limit: 1 })).items[0]?.id;
  return (await newest({ type: 'image', scheme: 'public' })) ?? newest({});
}
