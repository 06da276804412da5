import { withThumbnail } from '@/app/api/v1/media/file-response';
import type { Actor } from '@/lib/access/actor';
import type { EntityMedia } from '@/lib/media/entities/entity';
import { canUseFile } from '@/lib/media/file-access';
import type { LibraryFile } from '@/lib/media/file-schema';
import { findFileById } from '@/lib/media/find-file';

/** The files in media fields, each once, less those that the actor may not see. */
export async function filesOf(actor: Actor, media: EntityMedia[]): Promise<LibraryFile[]> {
  const ids = new Set(media.map(({ mediaId }) => mediaId));
  const files = await Promise.all([...ids].map(findFileById));
  return Promise.all(
    files.flatMap((file) => (file && canUseFile(actor, file) ? withThumbnail(file) : [])),
  );
}
