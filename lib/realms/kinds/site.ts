import { canUseSite } from '@/lib/access/actor';
import { currentCauseId } from '@/lib/access/record-audit';
import { accessLostWith, withdrawAccess } from '@/lib/access/site-members';
import { refuseInUse } from '@/lib/config/dry-run';
import type { ConfigKind } from '@/lib/config/kind';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import type { Finding } from '@/lib/platform/impact';
import { patternsMatching } from '@/lib/realms/hosts';
import { siteHref } from '@/lib/realms/links';
import { siteSchema, type Site } from '@/lib/realms/schemas';
import { blockingHoldings, impactOnHoldings, updateHoldings } from '@/lib/realms/site-dependents';
import { realmState } from '@/lib/realms/state';
import { dropLayers, layersOfSite } from '@/lib/realms/stored-layers';
import { overridesOfSite } from './override-impact';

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
  const usedBy = await blockingHoldings(name);
  if (usedBy.length === 0) return;
  const held = usedBy.map(({ label }) => label).join(' and ');
  refuseInUse(`The site "${name}" still has ${held}. Move or delete them first.`, { usedBy });
}

/** A host that leaves a site gets the default site's settings, or none. */
function lostHosts(before: Site | null, after: Site | null): Finding {
  const hosts = (before?.hosts ?? []).filter((host) => !after?.hosts.includes(host));
  if (before?.isDefault && !after?.isDefault) hosts.push('Every host that no site claims');
  const examples = hosts.map((label) => ({ label, href: null }));
  return {
    kind: 'host',
    effect: 'breaks',
    noun: 'host',
    outcome: 'no longer served as this site',
    examples,
  };
}

/** A new host may be one that another site has by a wildcard. */
function takenHosts(name: string, before: Site | null, after: Site | null): Finding[] {
  const { siteByPattern, sites } = realmState();
  const added = (after?.hosts ?? []).filter((host) => !before?.hosts.includes(host));
  return added.flatMap((host): Finding[] => {
    const owners = patternsMatching(host.replace(/^\*/, '_')).map((each) =>
      siteByPattern.get(each),
    );
    const owner = owners.find(Boolean) ?? name;
    if (owner === name) return [];
    const outcome = `no longer served as ${sites.get(owner)?.label ?? owner}`;
    const examples = [{ label: host, href: siteHref(owner) }];
    return [{ kind: 'host', effect: 'breaks', noun: 'host', outcome, examples }];
  });
}

export const siteKind: ConfigKind<Site> = {
  kind: 'site',
  noun: 'site',
  schema: siteSchema,
  readPermission: ['variables.read', 'variables.edit'],
  managePermission: 'realms.manage',
  href: siteHref,
  // It has no `siteOf`: a site's own managers may read its hosts, but not change them.
  auditSiteOf: (name) => name,
  visibleTo: canUseSite,
  effectOnReferrers: () => undefined,
  history: { fieldLabel: ([field]) => (field === 'isDefault' ? 'Default site' : undefined) },
  check: ({ name, after }) => (after ? requireOwnHosts(name, after) : requireEmpty(name)),
  async impact(change) {
    const { actor, name, before, after } = change;
    const members = after ? [] : await accessLostWith(actor, 'sites', name);
    const settings = after ? [] : overridesOfSite(actor, name);
    const hosts = [lostHosts(before, after), ...takenHosts(name, before, after)];
    return [...hosts, ...members, ...settings, ...(await impactOnHoldings(change))];
  },
  async cascade({ actor, name, after }) {
    if (!after) await dropLayers(actor, layersOfSite(name));
  },
  async afterWrite(change) {
    const { actor, name, after, undoesDeletion } = change;
    await updateHoldings(change);
    if (undoesDeletion) {
      const data = { site: name, detachedBy: null };
      await db().auditEntry.updateMany({ where: { detachedBy: undoesDeletion }, data });
    }
    if (after) return;
    await withdrawAccess(actor, 'sites', name);
    // The history stays, but the managers of a later site of this name have no claim to it.
    const data = { site: null, detachedBy: currentCauseId() };
    await db().auditEntry.updateMany({ where: { site: name }, data });
  },
};
