import {
  can,
  canChangeSite,
  canUseSite,
  requireChangeSite,
  requirePermission,
  requireUseSite,
  type Actor,
} from '@/lib/access/actor';
import { siteDirectory } from '@/lib/access/grants';
import { forbidden, invalid, notFound } from '@/lib/platform/errors';
import type { StoredFile } from './file-row';
import { findFileByUri, findStoredById } from './find-file';
import type { MediaFile } from './media-file';
import { isPrivateUri, isSourceUri } from './wrappers/registry';

export const readMedia = ['media.read', 'media.manage'] as const;

type Scoped = Pick<MediaFile, 'uri' | 'site'>;

/** Whether a file's site and privacy let the actor use it. The caller checks its own permission. */
export function canUseFile(actor: Actor, { uri, site }: Scoped): boolean {
  return canUseSite(actor, site) && (!isPrivateUri(uri) || can(actor, 'media.private'));
}

export function requireUseFile(actor: Actor, { uri, site }: Scoped): void {
  requireUseSite(actor, site);
  if (isPrivateUri(uri)) requirePermission(actor, 'media.private');
}

/**
 * As `requireUseFile`, for a URI that may be outside the library. Such a file of a remote source is
 * read with the token that all sites share, so it is not for someone limited to sites.
 */
export async function requireUseUri(actor: Actor, uri: string): Promise<void> {
  const listed = await findFileByUri(uri);
  requireUseFile(actor, listed ?? { uri, site: null });
  if (listed || actor.sites === null || !isSourceUri(uri)) return;
  throw forbidden(`Add ${uri} to the library first, so that it is read for one of your sites.`);
}

export function canChangeFile(actor: Actor, file: Scoped): boolean {
  return can(actor, 'media.manage') && canChangeSite(actor, file.site) && canUseFile(actor, file);
}

export async function usableFile(actor: Actor, id: string): Promise<StoredFile> {
  const stored = await findStoredById(id);
  if (!stored) throw notFound('file with the id', id);
  requireUseFile(actor, stored.file);
  return stored;
}

export async function changeableFile(actor: Actor, id: string): Promise<StoredFile> {
  const stored = await usableFile(actor, id);
  requireChangeSite(actor, stored.file.site);
  return stored;
}

/** The site of a new file or entity. Someone with one site need not name it; null asks for shared. */
export function siteForNew(actor: Actor, given: string | null | undefined): string | null {
  const [first, second] = actor.sites ?? [];
  if (given === undefined && second) {
    throw invalid('site', `Say which of your sites this is for: ${actor.sites?.join(', ')}.`);
  }
  const site = given === undefined ? (first ?? null) : given;
  requireChangeSite(actor, site);
  if (site !== null && !siteDirectory().has(site)) {
    throw invalid('site', `There is no site "${site}".`);
  }
  return site;
}
