import { jsonResponse } from '@/lib/http/route';
import { thumbnailOf } from '@/lib/images/thumbnail';
import { addedFileReply, type LibraryFile } from '@/lib/media/file-schema';
import { describeFile } from '@/lib/media/get-file';
import type { MediaFile } from '@/lib/media/media-file';
import type { Page } from '@/lib/platform/schemas';

/** Here rather than in `lib/media`, which may not import the renderer. */
export async function withThumbnail(file: MediaFile): Promise<LibraryFile> {
  return { ...describeFile(file), thumbnailUrl: (await thumbnailOf(file))?.url ?? null };
}

export async function withThumbnails(page: Page<MediaFile>): Promise<Page<LibraryFile>> {
  return { ...page, items: await Promise.all(page.items.map(withThumbnail)) };
}

/** A file as a route's answer, with its version as the ETag for a later `If-Match`. */
export async function fileResponse(
  file: MediaFile,
  status = 200,
  warnings?: string[],
): Promise<Response> {
  const reply = addedFileReply.parse({ ...(await withThumbnail(file)), warnings });
  return jsonResponse(reply, status, { etag: `"${file.version}"` });
}
