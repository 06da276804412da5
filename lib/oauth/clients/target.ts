import { z } from 'zod';
import { requireChangeSite, type Actor } from '@/lib/access/actor';
import { siteDirectory } from '@/lib/access/grants';
import { derived } from '@/lib/config/snapshot';
import { defaultConnection, noSite, siteField, type OAuthClient } from '@/lib/oauth/client-schema';
import { optional } from '@/lib/oauth/protocol/settings';
import { forbidden, invalid, notFound } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { identityOf } from './identity';
import { clientKind, mayUseClient, overrideKind, settingsOf } from './kinds';

export interface Address {
  client: string;
  site: string;
  connection: string;
}

/** One connection, with the client as its site uses it. */
export interface Target extends Address {
  id: string;
  settings: OAuthClient;
  identity: string;
}

const connectionName = line(200)
  .min(1)
  // A name has to survive as a segment of a URL, and as UTF-8.
  .refine((name) => !/^\.\.?$|\p{Cs}/u.test(name), 'This cannot be the name of a connection.');

export const addressSchema = z.strictObject({
  client: z.string(),
  site: siteField,
  connection: optional(connectionName),
});

const resolved = derived(
  () => [clientKind, overrideKind],
  () => new Map<string, Pick<Target, 'settings' | 'identity'>>(),
);

/** From memory, and without any check of access. */
export function findTarget({ client, site, connection }: Address): Target | undefined {
  if (site !== noSite && !siteDirectory().has(site)) return undefined;
  const [known, key] = [resolved(), `${client}/${site}`];
  let found = known.get(key);
  if (!found) {
    const settings = settingsOf(client, site);
    if (!settings) return undefined;
    found = { settings, identity: identityOf(settings) };
    known.set(key, found);
  }
  return { client, site, connection, id: `${key}/${connection}`, ...found };
}

export function requireTarget(address: Address): Target {
  const target = findTarget(address);
  if (target) return target;
  if (!settingsOf(address.client, noSite)) throw notFound(clientKind.noun, address.client);
  throw invalid('site', `There is no site "${address.site}".`);
}

export function requireClientAccess(actor: Actor, client: string): void {
  if (!mayUseClient(actor, client)) {
    throw forbidden('Your access does not extend to this OAuth2 client.');
  }
}

/**
 * The connection that an actor names, if they may have it. What belongs to no site is closed to an
 * actor limited to sites; one limited to a single site means that site without saying so.
 */
export function targetFor(actor: Actor, named: Partial<Address> & { client: string }): Target {
  const { client, connection = defaultConnection } = named;
  requireClientAccess(actor, client);
  const site = named.site ?? (actor.sites?.length === 1 ? actor.sites[0] : undefined);
  if (site === undefined && actor.sites) {
    throw forbidden(`Name a site. Your access is limited to ${actor.sites.join(', ') || 'none'}.`);
  }
  requireChangeSite(actor, site ?? null);
  return requireTarget({ client, site: site ?? noSite, connection });
}
