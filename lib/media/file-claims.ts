import { canChangeSite, type Actor } from '@/lib/access/actor';
import { siteOf } from '@/lib/config/read-config';
import { referrersWhere, type Referrer } from '@/lib/config/usages';
import { isOwnAsset } from './file-url';
import type { MediaFile } from './media-file';
import { canonicalUri, isPrivateUri } from './wrappers/registry';

type Placed = Pick<MediaFile, 'uri' | 'site'>;

/** Not `findReferrers`: a style may spell a URI in another way than the library does. */
export function configurationUsing(uris: Set<string>): Referrer[] {
  return referrersWhere(({ kind, name }) => kind === 'file' && uris.has(canonicalUri(name) ?? ''));
}

/** The sites whose configuration names a URI; null stands for what all share. */
function sitesNaming(uri: string): (string | null)[] {
  return configurationUsing(new Set([uri])).map(({ kind, entry }) => siteOf(kind, entry.name));
}

/** Whether other sites need the URI: it is Backlot's own, or private and drawn by their settings. */
export function isNeededElsewhere({ uri, site }: Placed): boolean {
  if (site === null) return false;
  if (isOwnAsset(uri)) return true;
  return isPrivateUri(uri) && sitesNaming(uri).some((other) => other !== null && other !== site);
}

/**
 * Configuration may name a URI that holds no file yet, or no longer. Whoever puts one there decides
 * what that configuration draws, and hands the file to the site that named it.
 */
export function isClaimed(actor: Actor, file: Placed): boolean {
  if (isNeededElsewhere(file)) return true;
  return actor.sites !== null && sitesNaming(file.uri).some((site) => !canChangeSite(actor, site));
}
