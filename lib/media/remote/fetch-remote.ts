import { fetchWithin, type Fetched } from '@/lib/platform/outgoing-http';
import { baseName } from '@/lib/media/file-name';
import { mediaSettings } from '@/lib/media/settings';
import { inspect, withStaged } from '@/lib/media/upload/stage-content';
import { encodeTarget, parseUri } from '@/lib/media/uri';
import { BacklotError } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { dropCopies, keepCopy, type RemoteCopy } from './remote-copy';
import { rootOf, type Source } from './source-schema';
import { bearerToken } from './token-source';

export interface RemoteFile {
  source: Source;
  uri: string;
  /** Whose OAuth2 credentials apply. */
  site: string | null;
}

export function remoteUrl({ source, uri }: Pick<RemoteFile, 'source' | 'uri'>): string {
  return rootOf(source) + encodeTarget(parseUri(uri).target);
}

/** Asks the source, conditionally when there is a copy. No copy comes back for a file that is gone. */
export async function fetchRemote(
  remote: RemoteFile,
  kept: RemoteCopy | null,
): Promise<{ copy: RemoteCopy | null; freshMs: number }> {
  const { source, uri } = remote;
  const response = await request(remote, {
    ...(kept?.etag && { 'if-none-match': kept.etag }),
    ...(kept?.lastModified && { 'if-modified-since': kept.lastModified }),
  });
  const { status, headers } = response;
  const freshMs = freshness(headers);
  if (status !== 200) {
    await response.discard();
    if (status === 304 && kept) return { copy: kept, freshMs };
    if (status !== 404 && status !== 410) throw refusal(remote, status);
    if (kept) await transaction(() => dropCopies({ uri }));
    return { copy: null, freshMs: 0 };
  }

  try {
    const origin = { uri, url: remoteUrl(remote), ...validators(headers) };
    const copy = await withStaged(response.body(mediaSettings().maxUploadBytes), async (staged) => {
      const isSame = kept?.hash === staged.hash && kept.etag === origin.etag;
      if (isSame) return kept;
      const facts = await inspect(staged, baseName(uri));
      // Many servers answer a missing file, or a lapsed sign-in, with a page and a 200.
      if (facts.mimetype === 'text/html' && !/\.html?$/i.test(uri)) {
        const detail = `The source "${source.label}" answered ${uri} with a web page, not a file.`;
        throw new BacklotError('upstream', 'remote_failed', detail);
      }
      return keepCopy(origin, staged.path, facts);
    });
    return { copy, freshMs };
  } finally {
    await response.discard();
  }
}

function validators(headers: Headers): Pick<RemoteCopy, 'etag' | 'lastModified'> {
  const etag = headers.get('etag');
  // Dates count in seconds, so they can miss a change that a tag would show.
  return { etag, lastModified: etag ? null : headers.get('last-modified') };
}

/** Some servers decode a path before they resolve it, and so take `..%2f` for a step up. */
function climbs({ pathname }: URL): boolean {
  return pathname.split(/\/|%2f|%5c/i).some((step) => /^(\.|%2e){2}$/i.test(step));
}

/** Sends the client's token, and renews it once if the source answers 401. */
async function request(remote: RemoteFile, headers: Record<string, string>): Promise<Fetched> {
  const { source, site } = remote;
  const send = (token?: string) =>
    fetchWithin(new URL(remoteUrl(remote)), {
      who: `The source "${source.label}"`,
      allows: (url) => url.href.startsWith(rootOf(source)) && !climbs(url),
      timeoutMs: mediaSettings().remoteTimeoutMs,
      headers: { ...headers, ...(token && { authorization: `Bearer ${token}` }) },
    });
  if (!source.oauthClient) return send();

  const asked = { client: source.oauthClient, site: site ?? undefined };
  const token = await bearerToken(asked);
  const response = await send(token);
  if (response.status !== 401) return response;
  await response.discard();
  return send(await bearerToken({ ...asked, rejected: token }));
}

function refusal({ source, uri }: RemoteFile, status: number): BacklotError {
  const isDenied = status === 401 || status === 403;
  const advice = source.oauthClient
    ? ` It does not accept the token of "${source.oauthClient}".`
    : ' It may need an OAuth2 client.';
  const detail = `The source "${source.label}" answered ${status} for ${uri}.${isDenied ? advice : ''}`;
  return new BacklotError('upstream', isDenied ? 'remote_denied' : 'remote_failed', detail);
}

/** The source may shorten the time for which a copy is trusted, down to a second. */
function freshness(headers: Headers): number {
  const control = headers.get('cache-control') ?? '';
  const seconds = /no-cache|no-store/i.test(control) ? 0 : /max-age=(\d+)/i.exec(control)?.[1];
  const askedMs = Math.max(Number(seconds ?? Infinity) * 1000, 1000);
  return Math.min(askedMs, mediaSettings().remoteFreshMs);
}
