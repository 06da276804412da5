import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { snapshot } from '@/lib/config/snapshot';
import { invalid, isBacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import {
  canChangeFile,
  canUseFile,
  changeableFile,
  requireUseFile,
  siteForNew,
} from './file-access';
import { emitFileStored } from './file-events';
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
import { parseUri, pathToUri } from './uri';
import { resolveUri } from './wrappers/registry';
import { isUploadScheme } from './wrappers/stored';
import { insertFile, requireFreeUri, rewriteFile, uriTaken } from './write-file';

interface Wanted {
  uri: string;
  link?: ProviderLink;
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

/**
 * Adds what lives elsewhere. A pasted `url` that is already in the library gives that file; a `uri`
 * that is taken is a conflict.
 */
export const addLink = guarded({
  permission: 'media.manage',
  input: linkInput,
  async run(actor, input): Promise<{ file: MediaFile; created: boolean }> {
    const { uri, link } = input.url ? fromUrl(input.url) : fromUri(input.uri ?? '', 'uri');
    const described = { site: siteForNew(actor, input.site), alt: input.alt, title: input.title };
    requireUseFile(actor, { uri, site: described.site });
    try {
      await requireFreeUri(actor, { uri, site: described.site });
      if (isUploadScheme(parseUri(uri).scheme)) {
        throw invalid('uri', `There is no file ${uri}. Upload it as multipart/form-data.`);
      }
      const file = link
        ? await addProviderFile(actor, link, described)
        : await readFacts(uri, described.site).then((facts) => {
            const filename = cleanFileName(baseName(uri));
            return transaction(() => insertFile(actor, { ...described, ...facts, uri, filename }));
          });
      emitFileStored(file);
      return { file, created: true };
    } catch (error) {
      const known = input.url && isBacklotError(error, 'uri_taken') && (await findFileByUri(uri));
      if (!known) throw error;
      if (!canUseFile(actor, known)) throw uriTaken(actor, known);
      return { file: link ? await learnFrom(actor, known, link) : known, created: false };
    }
  },
});

/** A second link to an item may bring what the first lacked: a start time, or an unlisted hash. */
async function learnFrom(actor: Actor, file: MediaFile, link: ProviderLink): Promise<MediaFile> {
  if (!canChangeFile(actor, file)) return file;
  return transaction(async () => {
    const stored = await changeableFile(actor, file.id);
    const provided = { ...stored.provided, link: { ...stored.provided?.link, ...link } };
    return rewriteFile(actor, 'updated', stored, { provided });
  });
}

function fromUrl(text: string): Wanted {
  if (/^(?!https?:)[\w-]+:\/\//i.test(text)) return fromUri(text, 'url');
  const link = parseLink(text);
  if (link) return { uri: linkUri(link), link };
  const address = URL.canParse(text) ? new URL(text) : undefined;
  const path = address ? address.origin + address.pathname : '';
  for (const { name, data } of snapshot(sourceKind).values()) {
    const root = rootOf(data);
    if (path.startsWith(root)) return { uri: pathToUri(`${name}/${path.slice(root.length)}`) };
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
