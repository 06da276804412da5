import { canUseSite } from '@/lib/access/actor';
import { withdrawAccess } from '@/lib/access/site-members';
import type { ConfigKind } from '@/lib/config/kind';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import { siteHref } from '@/lib/realms/links';
import { siteSchema, type Site } from '@/lib/realms/schemas';
import { holdingsOf, impactOnHoldings, updateHoldings } from '@/lib/realms/site-dependents';
import { realmState } from '@/lib/realms/state';
import { dropLayers, layersOfSite } from '@/lib/realms/stored-layers';

function taken(code: string, path: string, message: string): BacklotError {
  return new BacklotError('conflict', code, message, { errors: [{ path, message }] });
}

function requireOwnHosts(name: string, site: Site): void {
  const { siteByPattern, defaultSite = name } = realmState();
  for (const [index, host] of site.hosts.entries()) {
    const owner = siteByPattern.get(host) ?? name;
    if (owner !== name) {
      throw taken('host_taken', `hosts.${index}`, `The site "${owner}" already claims ${host}.`);
    }
  }
  if (site.isDefault && defaultSite !== name) {
    throw taken('default_site_taken', 'isDefault', `"${defaultSite}" is already the default site.`);
  }
}

async function requireEmpty(name: string): Promise<void> {
  const usedBy = (await holdingsOf(name)).blocking;
  if (usedBy.length === 0) return;
  const held = usedBy.map(({ label }) => label).join(' and ');
  const detail = `The site "${name}" still has ${held}. Move or delete them first.`;
  throw new BacklotError('conflict', 'in_use', detail, { extra: { usedBy } });
}

export const siteKind: ConfigKind<Site> = {
  kind: 'site',
  noun: 'site',
  schema: siteSchema,
  readPermission: ['variables.read', 'variables.edit'],
  managePermission: 'realms.manage',
  href: siteHref,
  // It has no `siteOf`: a site's own managers may read its hosts, but not change them.
  visibleTo: canUseSite,
  check: ({ name, after }) => (after ? requireOwnHosts(name, after) : requireEmpty(name)),
  impact: impactOnHoldings,
  async afterWrite(change) {
    const { actor, name, after } = change;
    await updateHoldings(change);
    if (after) return;
    await dropLayers(actor, layersOfSite(name));
    await withdrawAccess(actor, 'sites', name);
    // The history stays, but the managers of a later site of this name have no claim to it.
    await db().auditEntry.updateMany({ where: { site: name }, data: { site: null } });
  },
};
