import { lookup } from 'mime-types';
import { requirePermission } from '@/lib/access/actor';
import { findActor, unauthenticated } from '@/lib/http/authenticate';
import { BacklotError } from '@/lib/platform/errors';
import { contentResponse } from './content-response';
import { requireUseUri } from './file-access';
import { baseName } from './file-name';
import { checkSignature, isOwnAsset } from './file-url';
import { findStoredByUri } from './find-file';
import type { MediaFile } from './media-file';
import { fileNotFound, statUri } from './read-uri';
import { schemeOf } from './uri';
import { resolveUri } from './wrappers/registry';
import { isUploadScheme } from './wrappers/stored';

/** Answers a GET or HEAD for an original, after checking that the caller may have it. */
export async function serveFile(request: Request, givenUri: string): Promise<Response> {
  const { uri, wrapper } = resolveUri(givenUri);
  const listed = (await findStoredByUri(uri))?.file;
  const isPublic = !wrapper.private && (listed !== undefined || isOwnAsset(uri));
  if (!isPublic) await authorize(request, uri, listed, wrapper.private ?? false);

  const content = await statUri(uri);
  // Asked again, because revalidating a remote file may have changed its type.
  const { file, provided } = (await findStoredByUri(uri)) ?? {};
  return contentResponse(request, content, {
    filename: file?.filename ?? baseName(uri),
    mimetype:
      provided?.pictureType ?? file?.mimetype ?? (lookup(uri) || 'application/octet-stream'),
    isPublic,
  });
}

/** A folder or a source holds more than was meant to be shown, so what is not listed is not public. */
async function authorize(
  request: Request,
  uri: string,
  listed: MediaFile | undefined,
  isPrivate: boolean,
): Promise<void> {
  const signature = await checkSignature(uri, new URL(request.url).searchParams);
  if (signature === 'valid') return;
  const actor = await findActor(request);
  if (actor) {
    await requireUseUri(actor, uri);
    if (listed || isUploadScheme(schemeOf(uri))) return;
    return requirePermission(actor, 'media.manage');
  }
  if (signature === 'expired') {
    throw new BacklotError('forbidden', 'url_expired', 'This URL has expired. Ask for a new one.');
  }
  if (signature === 'wrong') {
    throw new BacklotError('forbidden', 'bad_signature', "This URL's signature is wrong.");
  }
  if (signature === 'gone' || !isPrivate) throw fileNotFound(uri);
  throw unauthenticated('A private file needs a signed URL, or a key with media.private.');
}
