import type { Subject } from '@/lib/images/scene';
import { fileIdIn, holdsSignedFile, signForFile } from '@/lib/media/file-signature';
import { fileNotFound } from '@/lib/media/read-uri';
import { mediaSettings } from '@/lib/media/settings';
import { pathToUri, uriToPath } from '@/lib/media/uri';
import { isPrivateUri } from '@/lib/media/wrappers/registry';
import { BacklotError } from '@/lib/platform/errors';
import { sameSecret } from '@/lib/platform/signing';
import { contextFromQuery, contextToQuery, type RealmContext } from '@/lib/realms/context';

/** Which derivative a URL asks for. All of it is signed. */
export interface Address {
  style: string;
  subject: Subject;
  context: RealmContext;
  /** For a private file: when the URL stops working, in seconds since 1970. */
  expires?: number;
  /** For a private file: its id, so that the URL opens no later file of the same URI. */
  fileId?: string;
}

/** Stands where a scheme would in the URL of a style without a source. No scheme can be named so. */
const noSource = '-/image';

const extensions = { jpeg: 'jpg', png: 'png', webp: 'webp', avif: 'avif', gif: 'gif' } as const;
const addedExtension = /\.(jpe?g|png|webp|avif|gif)$/;

function tokenOf({ style, subject, context, expires, fileId }: Address): string {
  const about = subject.uri ?? `entity ${subject.entity ?? ''}`;
  return signForFile(fileId, 'derivative', style, about, contextToQuery(context), expires ?? '');
}

/** `file` is the library's file at the subject's URI, if there is one. */
export function addressOf(
  style: string,
  subject: Subject,
  context: RealmContext,
  file: { id: string } | null | undefined,
): Address {
  if (subject.uri === null || !isPrivateUri(subject.uri)) return { style, subject, context };
  // Rounded, so that a page reloaded soon after names the same URL and the browser's copy is used.
  const lifetime = mediaSettings().signedUrlSeconds;
  const step = Math.ceil(lifetime / 10);
  const expires = Math.ceil(Date.now() / 1000 / step) * step + lifetime;
  return { style, subject, context, expires, fileId: file?.id };
}

/** The path and query of a derivative. The format's extension is added unless the name has it. */
export function toPath(
  address: Address,
  format: keyof typeof extensions | 'auto',
  fingerprint?: string,
): string {
  const { style, subject, context, expires } = address;
  const path = subject.uri === null ? noSource : uriToPath(subject.uri);
  const extension = format === 'auto' ? '' : `.${extensions[format]}`;
  const isThere = path
    .toLowerCase()
    .replace(/\.jpeg$/, '.jpg')
    .endsWith(extension);
  const query = new URLSearchParams({ itok: tokenOf(address) });
  if (fingerprint) query.set('v', fingerprint);
  if (expires) query.set('expires', String(expires));
  if (subject.uri === null && subject.entity) query.set('entity', subject.entity);
  const search = [query.toString(), contextToQuery(context)].filter(Boolean).join('&');
  return `/styles/${style}/${path}${isThere ? '' : extension}?${search}`;
}

/** `a.jpg.webp` may be that file, or `a.jpg` as WebP. The token tells which. */
function subjectsOf(path: string, query: URLSearchParams): Subject[] {
  const plain = path.replace(addedExtension, '');
  if (plain === noSource) return [{ uri: null, entity: query.get('entity') ?? undefined }];
  const paths = plain === path || /\/\.*$/.test(plain) ? [path] : [path, plain];
  return paths.map((each) => ({ uri: pathToUri(each) }));
}

/** Reads a derivative's URL. It must be signed by Backlot, unexpired, and for the file that is there. */
export async function readAddress({ pathname, searchParams }: URL): Promise<Address> {
  const [, , style = '', ...steps] = pathname.split('/');
  const context = contextFromQuery(searchParams);
  const given = searchParams.get('itok') ?? '';
  const address = subjectsOf(steps.join('/'), searchParams)
    .map((subject): Address => {
      if (subject.uri === null || !isPrivateUri(subject.uri)) return { style, subject, context };
      const expires = Number(searchParams.get('expires'));
      return { style, subject, context, expires, fileId: fileIdIn(given) };
    })
    .find((each) => sameSecret(given, tokenOf(each)));
  if (!address) {
    const detail = `The itok ${given ? 'does not fit this style, file and context' : 'is missing'}. Get the URL from /api/v1/media/{id}/styles/{style}.`;
    throw new BacklotError('forbidden', 'invalid_token', detail);
  }
  const { subject, expires, fileId } = address;
  if (subject.uri === null || expires === undefined) return address;
  if (expires * 1000 <= Date.now()) {
    throw new BacklotError('forbidden', 'url_expired', 'This URL has expired. Ask for a new one.');
  }
  if (!(await holdsSignedFile(subject.uri, fileId, expires))) throw fileNotFound(subject.uri);
  return address;
}
