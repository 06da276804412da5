import { canChangeSite, requireUseSite, type Actor } from '@/lib/access/actor';
import { invalid, notFound } from '@/lib/platform/errors';
import { entityName, type Entity } from './entity';
import type { EntityAddress } from './entity-schema';
import { findEntity, sitesWith } from './find-entity';

/**
 * The entity that a write to an address would change. Without a site, that is the shared one, or
 * else the only one, among those that the actor may change.
 */
export async function ownEntity(actor: Actor, address: EntityAddress): Promise<Entity | undefined> {
  const { type, id, site } = address;
  if (site !== undefined) {
    requireUseSite(actor, site);
    return findEntity({ type, id, site });
  }
  const sites = (await sitesWith(address)).filter((each) => canChangeSite(actor, each));
  if (sites.includes(null)) return findEntity({ type, id, site: null });
  if (sites.length > 1) {
    const message = `Several sites have ${type}/${id}: ${sites.sort().join(', ')}. Say which with "site".`;
    throw invalid('site', message);
  }
  return sites[0] ? findEntity({ type, id, site: sites[0] }) : undefined;
}

/** As `ownEntity`, for reading: a site that has none of its own gets the shared one. */
export async function usableEntity(actor: Actor, address: EntityAddress): Promise<Entity> {
  const { type, id, site = null } = address;
  const entity = (await ownEntity(actor, address)) ?? (await findEntity({ type, id, site: null }));
  if (!entity) throw notFound('entity', entityName({ type, id, site }));
  return entity;
}
