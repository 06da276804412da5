import { z } from 'zod';
import { forbidden, invalid } from '@/lib/platform/errors';
import { processWide } from '@/lib/platform/process-wide';
import { machineName } from '@/lib/platform/schemas';
import { canChangeSite, type Grant } from './actor';
import { allPermissions, type Permission } from './permissions';

export const permissionList = z
  .array(z.enum(allPermissions))
  .transform((given) => allPermissions.filter((permission) => given.includes(permission)));

/** Names that access is limited to; null is no limit. */
export const limitList = z
  .array(machineName)
  .max(1000)
  .transform((names) => [...new Set(names)].sort())
  .nullable();

export function readLimit(column: string | null): string[] | null {
  return column === null ? null : (JSON.parse(column) as string[]);
}

export function writeLimit(names: readonly string[] | null): string | null {
  return names && JSON.stringify(names);
}

export function readPermissions(column: string): Permission[] {
  return JSON.parse(column) as Permission[];
}

/** Says what `grant` allows that `holder` may not do, if anything. */
function excess(holder: Grant, grant: Grant): string | undefined {
  const permission = grant.permissions.find((name) => !holder.permissions.includes(name));
  if (permission) return `the permission ${permission}`;
  for (const [limit, noun] of [
    ['sites', 'site'],
    ['oauthClients', 'OAuth2 client'],
  ] as const) {
    const held = holder[limit];
    if (held === null) continue;
    if (grant[limit] === null) return `access to every ${noun}`;
    if (grant[limit].some((name) => !held.includes(name))) return `access to another ${noun}`;
  }
  return undefined;
}

export function covers(holder: Grant, grant: Grant): boolean {
  return excess(holder, grant) === undefined;
}

/** Nobody can grant what they do not hold, or take over an account that holds more. */
export function requireCovers(holder: Grant, grant: Grant): void {
  const missing = excess(holder, grant);
  if (missing) throw forbidden(`This involves ${missing}, which you do not have yourself.`);
}

/** Whether an account is among the holder's sites. One whose sites are all gone is no site's. */
export function isWithinSites(holder: Grant, sites: readonly string[] | null): boolean {
  return (sites?.length ? sites : [null]).every((site) => canChangeSite(holder, site));
}

/** For changing or removing a user or a key that exists. */
export function requireManageable(holder: Grant, account: Grant): void {
  requireCovers(holder, account);
  if (isWithinSites(holder, account.sites)) return;
  throw forbidden('This belongs to no site, so it needs access to every site.');
}

/** The site whose audit log shows an account: its only one. */
export function homeSite(sites: readonly string[] | null): string | null {
  return sites?.length === 1 ? (sites[0] ?? null) : null;
}

/** Sites are defined by a later part, so the runtime hands in the way to look them up. */
export const siteDirectory = processWide('siteDirectory', () => ({
  has: (_name: string): boolean => false,
}));

export function requireKnownSites(sites: readonly string[] | null): void {
  const unknown = sites?.find((name) => !siteDirectory().has(name));
  if (unknown) throw invalid('sites', `There is no site "${unknown}".`);
}
