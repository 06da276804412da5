import { settings } from '@/lib/platform/settings';
import { sameSecret } from '@/lib/platform/signing';
import { fileIdIn, holdsSignedFile, signForFile } from './file-signature';
import type { MediaFile } from './media-file';
import { mediaSettings } from './settings';
import { parseUri, uriToPath } from './uri';
import { findWrapper } from './wrappers/registry';

/** Backlot's own fonts and samples, which anyone may fetch. */
export function isOwnAsset(uri: string): boolean {
  return uri.startsWith('module://backlot/');
}

/**
 * Where to fetch an original: the provider's page, the wrapper's own address, or `/files`. It is
 * signed and expires for a private file, and for a URI outside the library, so give the file
 * where there is one. The caller has checked that whoever gets the URL may use the file.
 */
export function fileUrl(source: Pick<MediaFile, 'id' | 'uri' | 'embed'> | string): string {
  const { id, uri, embed } =
    typeof source === 'string' ? { id: undefined, uri: source, embed: null } : source;
  const { scheme, target } = parseUri(uri);
  const wrapper = findWrapper(scheme);
  const external = embed?.pageUrl ?? wrapper?.externalUrl?.(target);
  if (external) return external;
  const isListed = typeof source !== 'string' || scheme === 'public' || isOwnAsset(uri);
  if (isListed && !wrapper?.private) return contentUrl(uri);
  const expires = nextExpiry();
  return `${contentUrl(uri)}?expires=${expires}&signature=${signForFile(id, 'file', uri, expires)}`;
}

/** The unsigned address under `/files`. For a provider's item, that is Backlot's copy of its picture. */
export function contentUrl(uri: string): string {
  return `${settings().url}/files/${uriToPath(uri)}`;
}

/** In Unix seconds. It moves in steps, so that a URL stays the same long enough to be cached. */
function nextExpiry(): number {
  const lifetime = mediaSettings().signedUrlSeconds;
  const step = Math.ceil(lifetime / 12);
  return Math.floor((Math.ceil(Date.now() / 1000) + lifetime) / step) * step;
}

/** `gone` is a true signature for a file that the URI no longer holds. */
export async function checkSignature(
  uri: string,
  query: URLSearchParams,
): Promise<'absent' | 'wrong' | 'expired' | 'gone' | 'valid'> {
  const signature = query.get('signature');
  const expires = query.get('expires') ?? '';
  if (signature === null) return 'absent';
  const fileId = fileIdIn(signature);
  if (!sameSecret(signature, signForFile(fileId, 'file', uri, expires))) return 'wrong';
  if (Number(expires) * 1000 <= Date.now()) return 'expired';
  return (await holdsSignedFile(uri, fileId, Number(expires))) ? 'valid' : 'gone';
}
