import { forbidden } from '@/lib/platform/errors';
import { allPermissions, type Permission, type Requirement } from './permissions';

/** What someone may do. A null list is no limit. */
export interface Grant {
  permissions: readonly Permission[];
  sites: readonly string[] | null;
  oauthClients: readonly string[] | null;
}

/** Who is acting. It holds no secret, so pages may pass it to the browser. */
export interface Actor extends Grant {
  type: 'user' | 'key' | 'system';
  id: string;
  label: string;
}

export const fullGrant: Grant = { permissions: allPermissions, sites: null, oauthClients: null };

/** Backlot itself, or an operator at its command line. */
export function systemActor(label: string): Actor {
  return { type: 'system', id: 'system', label, ...fullGrant };
}

export function can(actor: Grant, requirement: Requirement): boolean {
  if (requirement === 'signed-in') return true;
  if (typeof requirement === 'string') return actor.permissions.includes(requirement);
  return requirement.some((permission) => actor.permissions.includes(permission));
}

export function requirePermission(actor: Grant, requirement: Requirement): void {
  if (can(actor, requirement)) return;
  throw forbidden(`This needs the permission ${[requirement].flat().join(' or ')}.`);
}

/** Whether the actor holds every permission without a limit, as the Administrator role does. */
export function isAdministrator(actor: Grant): boolean {
  const isUnlimited = actor.sites === null && actor.oauthClients === null;
  return isUnlimited && allPermissions.every((permission) => can(actor, permission));
}

/** Whether the actor may use what belongs to a site. What is shared (null) is there for all to use. */
export function canUseSite(actor: Grant, site: string | null): boolean {
  return site === null || canChangeSite(actor, site);
}

/** Whether the actor may change what belongs to a site. What is shared (null) needs all sites. */
export function canChangeSite(actor: Grant, site: string | null): boolean {
  return actor.sites === null || (site !== null && actor.sites.includes(site));
}

export function requireUseSite(actor: Grant, site: string | null): void {
  if (site !== null) requireChangeSite(actor, site);
}

export function requireChangeSite(actor: Grant, site: string | null): void {
  if (canChangeSite(actor, site)) return;
  const limit = `Your access is limited to ${actor.sites?.join(', ') || 'no site'}`;
  throw forbidden(
    `${limit}, and this ${site ? 'belongs to another site' : 'needs access to every site'}.`,
  );
}
