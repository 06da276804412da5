import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { readMedia, usableFile } from './file-access';
import type { FileReply } from './file-schema';
import { fileUrl } from './file-url';
import type { MediaFile } from './media-file';
import { isPrivateUri } from './wrappers/registry';

export const getFile = guarded({
  permission: readMedia,
  input: z.object({ id: z.string() }),
  run: async (actor, { id }): Promise<MediaFile> => (await usableFile(actor, id)).file,
});

/** A file with its URL, for someone who may use it. */
export function describeFile(file: MediaFile): FileReply {
  return { ...file, url: fileUrl(file), private: isPrivateUri(file.uri) };
}
