import { randomBytes } from 'node:crypto';
import { baseName, cleanFileName, withSuffix } from '@/lib/media/file-name';
import { maxUriBytes, parseUri } from '@/lib/media/uri';
import { findWrapper, resolveUri, streamWrappers } from '@/lib/media/wrappers/registry';
import { isUploadScheme } from '@/lib/media/wrappers/stored';
import type { StreamWrapper } from '@/lib/media/wrappers/stream-wrapper';
import { db } from '@/lib/platform/database/db';
import { invalid } from '@/lib/platform/errors';

export interface Destination {
  wrapper: StreamWrapper;
  uri: string;
  filename: string;
  /** The sender chose the whole URI, so it gets no suffix. */
  isExact: boolean;
}

export function uploadTargets(): StreamWrapper[] {
  return streamWrappers().filter(({ scheme, write }) => write ?? isUploadScheme(scheme));
}

/** `given` is a whole URI, or a folder that ends in a slash, such as `private://` or `public://a/`. */
export function destinationOf(given: string, sentName: string | undefined): Destination {
  const isExact = !given.endsWith('/');
  // "blob" is what browsers call content that was given no name.
  const hasName = sentName && sentName !== 'blob';
  const filename = cleanFileName(hasName || !isExact ? (sentName ?? '') : baseName(given));
  const text = isExact ? given : given + filename;
  const { scheme } = parseUri(text);
  if (!uploadTargets().some((each) => each.scheme === scheme)) {
    const allowed = uploadTargets().map((each) => `${each.scheme}://`);
    const reason = findWrapper(scheme) ? 'is read-only' : 'is not a scheme';
    throw invalid('uri', `${scheme}:// ${reason}. Upload to ${allowed.join(', ')}.`);
  }
  const { uri, wrapper } = resolveUri(text);
  if (!isExact && Buffer.byteLength(uri) > maxUriBytes - 10) {
    throw invalid('uri', 'The folder and the name together are too long.');
  }
  return { wrapper, uri, filename, isExact };
}

/** The destination itself, or else the first with a suffix that no file has. */
export async function freeDestination(
  destination: Destination,
  isTakenOutside: (uri: string) => boolean | Promise<boolean>,
): Promise<Destination> {
  if (destination.isExact) return destination;
  const folder = destination.uri.slice(0, -baseName(destination.uri).length);
  const named = (filename: string) => ({ ...destination, filename, uri: folder + filename });
  const suffixed = (suffix: string | number) => named(withSuffix(destination.filename, suffix));
  const candidates = [destination, ...Array.from({ length: 20 }, (_, n) => suffixed(n + 1))];
  const where = { uri: { in: candidates.map(({ uri }) => uri) } };
  const taken = await db().mediaFile.findMany({ where, select: { uri: true } });
  for (const candidate of candidates) {
    if (taken.some(({ uri }) => uri === candidate.uri)) continue;
    if (!(await isTakenOutside(candidate.uri))) return candidate;
  }
  // Counting on would cost more with each "image.png" that is pasted.
  return suffixed(randomBytes(4).toString('hex'));
}
