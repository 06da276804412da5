import { jsonResponse } from '@/lib/http/route';
import { fileReply } from './file-schema';
import { describeFile } from './get-file';
import type { MediaFile } from './media-file';

/** A file as a route's answer, with its version as the ETag for a later `If-Match`. */
export function fileResponse(file: MediaFile, status = 200): Response {
  return jsonResponse(fileReply.parse(describeFile(file)), status, { etag: `"${file.version}"` });
}
