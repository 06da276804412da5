import { db } from '@/lib/platform/database/db';
import { announce } from '@/lib/platform/transaction';
import { requireUseSite, type Actor } from './actor';
import { readLimit, writeLimit } from './grants';

export interface SiteMember {
  type: 'user' | 'key';
  id: string;
  label: string;
  /** A user's role; absent for a key. */
  role?: string;
}

function without(column: string | null, name: string): string | null | undefined {
  const names = readLimit(column);
  return names?.includes(name) ? writeLimit(names.filter((other) => other !== name)) : undefined;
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
    ...users.filter(belongs).map(({ id, email, role }): SiteMember => ({
      type: 'user',
      id,
      label: email,
      role: role.label,
    })),
    ...keys.filter(belongs).map(({ id, label }): SiteMember => ({ type: 'key', id, label })),
  ];
}

/**
 * Takes a deleted site or client out of every limit, so that a later one of the same name starts
 * without members. An emptied limit allows nothing. Call it in the deleting transaction.
 */
export async function withdrawAccess(limit: 'sites' | 'oauthClients', name: string): Promise<void> {
  for (const key of await db().apiKey.findMany({ where: { [limit]: { not: null } } })) {
    const rest = without(key[limit], name);
    if (rest === undefined) continue;
    await db().apiKey.update({ where: { id: key.id }, data: { [limit]: rest } });
    announce('api-key', key.hash);
  }
  if (limit !== 'sites') return;
  for (const { id, sites } of await db().user.findMany({ where: { sites: { not: null } } })) {
    const rest = without(sites, name);
    if (rest === undefined) continue;
    await db().user.update({ where: { id }, data: { sites: rest, version: { increment: 1 } } });
    announce('user', id);
  }
}
