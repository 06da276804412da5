import { db } from '@/lib/platform/database/db';
import type { Finding } from '@/lib/platform/impact';
import { announce, requireTransaction } from '@/lib/platform/transaction';
import { can, requireUseSite, type Actor } from './actor';
import { changeKeyLimits, toApiKey } from './api-keys';
import { readLimit, writeLimit } from './grants';
import { toUser } from './user';
import { recordUserChange } from './users';

export interface SiteMember {
  type: 'user' | 'key';
  id: string;
  label: string;
  /** A user's role; absent for a key. */
  role?: string;
  disabled?: boolean;
}

function without(names: string[] | null, name: string): string[] | null {
  return names && names.filter((other) => other !== name);
}

/** The users and API keys that are limited to a site, alone or among others. */
export async function listSiteMembers(actor: Actor, site: string): Promise<SiteMember[]> {
  requireUseSite(actor, site);
  const where = { sites: { contains: JSON.stringify(site) } };
  const users = await db().user.findMany({ where, include: { role: true } });
  const keys = await db().apiKey.findMany({ where });
  // In `contains`, an underscore matches any character.
  const belongs = (row: { sites: string | null }): boolean =>
    !!readLimit(row.sites)?.includes(site);
  return [
    ...users.filter(belongs).map(({ id, email, role, disabled }): SiteMember => ({
      type: 'user',
      id,
      label: email,
      role: role.label,
      disabled,
    })),
    ...keys.filter(belongs).map(({ id, label }): SiteMember => ({ type: 'key', id, label })),
  ];
}

/** The people and keys that `withdrawAccess` would take a site or a client from. */
export async function accessLostWith(
  actor: Actor,
  limit: 'sites' | 'oauthClients',
  name: string,
): Promise<Finding[]> {
  const keys = await db().apiKey.findMany({ where: { [limit]: { not: null } } });
  const users =
    limit === 'sites' ? await db().user.findMany({ where: { sites: { not: null } } }) : [];
  const lost = (kind: string, noun: string, href: string, labels: string[]): Finding => ({
    kind,
    noun,
    effect: 'removes',
    outcome: 'left without access to it',
    count: labels.length,
    examples: can(actor, 'users.manage') ? labels.map((label) => ({ label, href })) : [],
  });
  const has = (column: string | null): boolean => readLimit(column)?.includes(name) === true;
  const emails = users.flatMap(({ sites, email }) => (has(sites) ? email : []));
  const labels = keys.flatMap((key) => (has(key[limit]) ? key.label : []));
  return [
    lost('user', 'member', '/admin/users', emails),
    lost('api-key', 'API key', '/admin/api-keys', labels),
  ];
}

/**
 * Takes a deleted site or client out of every limit, so that a later one of the same name starts
 * without members. An emptied limit allows nothing. Call it in the deleting transaction.
 */
export async function withdrawAccess(
  actor: Actor,
  limit: 'sites' | 'oauthClients',
  name: string,
): Promise<void> {
  for (const row of await db().apiKey.findMany({ where: { [limit]: { not: null } } })) {
    const key = toApiKey(row);
    await changeKeyLimits(actor, row, { ...key, [limit]: without(key[limit], name) }, 'updated');
  }
  if (limit !== 'sites') return;
  for (const user of (await db().user.findMany({ where: { sites: { not: null } } })).map(toUser)) {
    if (!user.sites?.includes(name)) continue;
    const sites = writeLimit(without(user.sites, name));
    const data = { sites, version: requireTransaction().revision };
    const updated = await db().user.update({ where: { id: user.id }, data });
    announce('user', user.id);
    await recordUserChange(actor, 'updated', user, toUser(updated));
  }
}
