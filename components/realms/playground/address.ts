import { normalizeAxisKey } from '@/lib/realms/keys';
import { globalRealm, type RealmContext } from '@/lib/realms/stack';

/** No site can have this name. An address without a site would open on the one in the switcher. */
const noSite = '-';

/** The playground's query string for what was asked: realms by name, and `host`. */
export function toAddress(query: string): string {
  const address = new URLSearchParams(query);
  if (!address.has('site') && !address.has('host')) address.set('site', noSite);
  return `?${address}`;
}

/** Reads an address, and drops whatever could be no key of these realms. */
export function fromAddress(
  address: URLSearchParams,
  axes: readonly string[],
  usualSite: string | undefined,
): RealmContext {
  const host = address.get('site') ? null : address.get('host');
  const asked: Record<string, string> = host ? { host } : {};
  for (const axis of axes) {
    const typed = address.get(axis) || (axis === 'site' && !host && usualSite);
    const key = typed && axis !== globalRealm && normalizeAxisKey(axis, typed);
    if (key) asked[axis] = key;
  }
  return asked;
}
