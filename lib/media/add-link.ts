import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { snapshot } from '@/lib/config/snapshot';
import { BacklotError, invalid, isBacklotError } from '@/lib/platform/errors';
import { formatCount } from '@/lib/platform/format-count';
import { transaction } from '@/lib/platform/transaction';
import {
  canChangeFile,
  canUseFile,
  changeableFile,
  requireUseFile,
  siteForNew,
} from './file-access';
import { baseName, cleanFileName } from './file-name';
import { newFileFields } from './file-schema';
import { findFileByUri } from './find-file';
import type { MediaFile } from './media-file';
import { isProviderName, parseTarget, providers, type ProviderLink } from './providers/link';
import { parseLink } from './providers/parse-link';
import { addProviderFile, linkUri } from './providers/provider-files';
import { readFacts } from './read-facts';
import { sourceKind } from './remote/source-kind';
import { rootOf } from './remote/source-schema';
import { unusable } from './unusable';
import { parseUri, pathToUri } from './uri';
import { resolveUri } from './wrappers/registry';
import { isUploadScheme } from './wrappers/stored';
import { insertFile, requireFreeUri, rewriteFile, uriTaken } from './write-file';

interface Wanted {
  uri: string;
  link?: ProviderLink;
  /** The query string of a URL under a source, which a URI has no place for. */
  query?: string;
}

export const linkInput = z
  .strictObject({
    url: z
      .string()
      .trim()
      .min(1)
      .max(10_000)
      .optional()
      .describe("A YouTube, Vimeo or Flickr link or embed code, or a URL under a source's base."),
    uri: z.string().optional().describe('Such as `youtube://ID` or `dam://a/b.jpg`.'),
    ...newFileFields,
  })
  .refine(({ url, uri }) => (url === undefined) !== (uri === undefined), {
    path: ['url'],
    error: 'Send either "url" or "uri", or upload a "file" as multipart/form-data.',
  });

export interface AddedLink {
  file: MediaFile;
  created: boolean;
  /** In what the file differs from what the link asked for. */
  warnings: string[];
}

/**
 * Adds what lives elsewhere. A pasted `url` that is already in the library gives that file; a `uri`
 * that is taken is a conflict.
 */
export const addLink = guarded({
  permission: 'media.manage',
  input: linkInput,
  async run(actor, input): Promise<AddedLink> {
    let warnings: string[] = [];
    try {
      const wanted = input.url ? fromUrl(input.url) : fromUri(input.uri ?? '', 'uri');
      warnings = queryWarnings(wanted);
      const added = await add(actor, wanted, input);
      return { ...added, warnings: [...warnings, ...added.warnings] };
    } catch (error) {
      throw input.url && isBacklotError(error) ? aboutUrl(error, warnings) : error;
    }
  },
});

async function add(
  actor: Actor,
  { uri, link }: Wanted,
  input: z.output<typeof linkInput>,
): Promise<AddedLink> {
  const described = { site: siteForNew(actor, input.site), alt: input.alt, title: input.title };
  requireUseFile(actor, { uri, site: described.site });
  try {
    await requireFreeUri(actor, { uri, site: described.site });
    if (isUploadScheme(parseUri(uri).scheme)) {
      throw unusable('uri', `There is no file ${uri}. Upload it instead.`);
    }
    const warnings: string[] = [];
    const file = link
      ? await addProviderFile(actor, link, described, (warning) => warnings.push(warning))
      : await readFacts(uri, described.site).then((facts) => {
          const filename = cleanFileName(baseName(uri));
          return transaction(() => insertFile(actor, { ...described, ...facts, uri, filename }));
        });
    return { file, created: true, warnings };
  } catch (error) {
    const known = input.url && isBacklotError(error, 'uri_taken') && (await findFileByUri(uri));
    if (!known) throw error;
    if (!canUseFile(actor, known)) throw uriTaken(actor, known);
    const file = link ? await learnFrom(actor, known, link) : known;
    return { file, created: false, warnings: startWarnings(file, link) };
  }
}

/**
 * A second link to an item may bring what the first lacked, such as an unlisted video's hash. Its
 * start time is not taken, since that would change every page that shows the video.
 */
async function learnFrom(actor: Actor, file: MediaFile, link: ProviderLink): Promise<MediaFile> {
  if (!canChangeFile(actor, file)) return file;
  const { start, ...learnt } = link;
  return transaction(async () => {
    const stored = await changeableFile(actor, file.id);
    const provided = { ...stored.provided, link: { ...stored.provided?.link, ...learnt } };
    return rewriteFile(actor, 'updated', stored, { provided });
  });
}

function startWarnings({ embed }: MediaFile, link?: ProviderLink): string[] {
  const kept = embed?.start ?? 0;
  if (kept === (link?.start ?? 0)) return [];
  const at = kept ? formatCount(kept, 'second') : 'its beginning';
  return [`It still starts at ${at}, wherever it is used. Edit the file to change that.`];
}

function queryWarnings({ query }: Wanted): string[] {
  if (!query) return [];
  const shown = query.length > 60 ? `${query.slice(0, 60)}…` : query;
  return [`A source's files are read by their path alone, so "${shown}" was left out.`];
}

/** Whoever sent a `url` has no field `uri`, and what was left out of it may be why it failed. */
function aboutUrl(error: BacklotError, warnings: string[]): BacklotError {
  const { kind, code, extra, retryAfterSeconds } = error;
  const explained = (message: string) => [message, ...warnings].join(' ');
  const errors = error.errors?.map(({ path, message }) =>
    path === 'uri' || path === 'file'
      ? { path: 'url', message: explained(message) }
      : { path, message },
  );
  const options = { errors, extra, retryAfterSeconds, cause: error.cause };
  return new BacklotError(kind, code, explained(error.message), options);
}

function fromUrl(text: string): Wanted {
  if (/^(?!https?:)[\w-]+:\/\//i.test(text)) return fromUri(text, 'url');
  const link = parseLink(text);
  if (link) return { uri: linkUri(link), link };
  const address = URL.canParse(text) ? new URL(text) : undefined;
  const path = address ? address.origin + address.pathname : '';
  for (const { name, data } of snapshot(sourceKind).values()) {
    const root = rootOf(data);
    if (!path.startsWith(root)) continue;
    return { uri: pathToUri(`${name}/${path.slice(root.length)}`), query: address?.search };
  }
  throw invalid(
    'url',
    'Backlot cannot add this link. It takes a YouTube or Vimeo video, a Flickr photo or album, or a file under the base URL of a remote source. Upload anything else.',
  );
}

function fromUri(text: string, field: string): Wanted {
  const { scheme, target } = parseUri(text);
  if (isProviderName(scheme)) {
    const link = parseTarget(scheme, target);
    if (link) return { uri: linkUri(link), link };
    const form = scheme === 'flickr' ? 'USER/ID or flickr://photoset/ID' : 'ID';
    throw invalid(field, `A ${providers[scheme].label} URI is ${scheme}://${form}.`);
  }
  try {
    return { uri: resolveUri(text).uri };
  } catch (error) {
    throw isBacklotError(error, 'unknown_scheme') ? invalid(field, error.message) : error;
  }
}
