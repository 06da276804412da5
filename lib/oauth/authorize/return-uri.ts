import type { OAuthClient } from '@/lib/oauth/client-schema';
import { isLoopback, parseWebUrl } from '@/lib/oauth/protocol/endpoints';
import { invalid } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';

function covers(listed: URL, url: URL): boolean {
  const below = listed.pathname.endsWith('/*') && !/%2f|%5c/i.test(url.pathname);
  const samePlace = below
    ? url.pathname.startsWith(listed.pathname.slice(0, -1))
    : url.pathname === listed.pathname;
  const sameQuery = [...listed.searchParams].every(([name, value]) => {
    const given = url.searchParams.getAll(name);
    return given.length === 1 && given[0] === value;
  });
  return url.origin === listed.origin && samePlace && sameQuery;
}

/** Compared as a browser would read them, so that no spelling can lead elsewhere. */
export function isListed({ returnUris }: Pick<OAuthClient, 'returnUris'>, uri: string): boolean {
  const url = parseWebUrl(uri);
  if (!url || url.username || url.password) return false;
  return returnUris.some((listed) => covers(new URL(listed), url));
}

/** The full address of a `returnTo` that is on Backlot or among the client's `returnUris`. */
export function requireReturnTo(client: OAuthClient, returnTo: string): string {
  const own = settings().url;
  const isPath = returnTo.startsWith('/') && URL.canParse(returnTo, own);
  const url = isPath ? new URL(returnTo, own) : parseWebUrl(returnTo);
  if (url && (url.href.startsWith(`${own}/`) || isListed(client, url.href))) return url.href;
  throw invalid('returnTo', "Must be on Backlot or among the client's returnUris.");
}

/**
 * Where an administrator returns to. One who came by another name of this machine, such as
 * 127.0.0.1 for localhost, is signed in under that name only.
 */
export function adminReturnTo(client: OAuthClient, returnTo: string, origin = ''): string {
  const [url, from] = [new URL(requireReturnTo(client, returnTo)), parseWebUrl(origin)];
  if (!from || !isLoopback(from) || url.origin !== new URL(settings().url).origin) return url.href;
  return from.origin + url.pathname + url.search;
}

export function withParams(address: string, params: Iterable<[string, string]>): string {
  const url = new URL(address);
  for (const [name, value] of params) url.searchParams.set(name, value);
  return url.href;
}

export function redirectUriOf(name: string, client: OAuthClient): string {
  return client.redirectUri ?? `${settings().url}/oauth2/authorized/${name}`;
}
