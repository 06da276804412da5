import { siteDirectory } from '@/lib/access/grants';
import type { ConfigChange } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import {
  noSite,
  withOverride,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { db } from '@/lib/platform/database/db';
import { clientKind, overrideKind, overrideName, settingsOf, splitOverrideName } from './kinds';

/** The settings of a client on a site, or nothing where one of them does not exist. */
export type SettingsAt = (client: string, site: string) => OAuthClient | undefined;

/** A change of a client, a site or an override, by what it means for connections. */
export interface Edit {
  scope: { client?: string; site?: string };
  before: SettingsAt;
  after: SettingsAt;
  /** Absent unless the client or the site itself comes or goes. */
  event?: { of: 'client' | 'site'; is: 'created' | 'restored' | 'deleted' };
  revoke?: boolean;
}

/** Whether what comes back is what was deleted last, and not an earlier bearer of its name. */
async function restoresLatest(kind: string, change: ConfigChange<unknown>): Promise<boolean> {
  const where = { kind, name: change.name, action: 'deleted' };
  const [last, earlier] = await db().auditEntry.findMany({
    where,
    orderBy: { id: 'desc' },
    take: 2,
  });
  if (!earlier) return true;
  const { undoesDeletion, after } = change;
  return undoesDeletion ? undoesDeletion === last?.id : JSON.stringify(after) === last?.before;
}

async function eventOf(
  of: 'client' | 'site',
  change: ConfigChange<unknown>,
): Promise<Edit['event']> {
  if (change.after === null) return { of, is: 'deleted' };
  if (change.before !== null) return undefined;
  const kind = of === 'site' ? 'site' : clientKind.kind;
  return {
    of,
    is: change.isRestored && (await restoresLatest(kind, change)) ? 'restored' : 'created',
  };
}

const exists = (site: string): boolean => site === noSite || siteDirectory().has(site);

export const currentSettings: SettingsAt = (client, site) =>
  exists(site) ? settingsOf(client, site) : undefined;

export async function clientEdit(change: ConfigChange<OAuthClient>): Promise<Edit> {
  const given =
    (shared: OAuthClient | null): SettingsAt =>
    (client, site) => {
      const override = snapshot(overrideKind).get(overrideName(client, site))?.data;
      return shared && exists(site) ? withOverride(shared, override) : undefined;
    };
  return {
    scope: { client: change.name },
    ...{ before: given(change.before), after: given(change.after) },
    ...{ event: await eventOf('client', change), revoke: change.revoke },
  };
}

export function overrideEdit(change: ConfigChange<SiteOverride>): Edit {
  const given =
    (override: SiteOverride | null): SettingsAt =>
    (client, site) => {
      const shared = settingsOf(client, noSite);
      return shared && site !== noSite ? withOverride(shared, override ?? undefined) : shared;
    };
  const scope = splitOverrideName(change.name);
  return { scope, before: given(change.before), after: given(change.after), revoke: change.revoke };
}

export async function siteEdit(change: ConfigChange<unknown>): Promise<Edit> {
  const given = (site: unknown): SettingsAt => (site === null ? () => undefined : settingsOf);
  return {
    scope: { site: change.name },
    ...{ before: given(change.before), after: given(change.after) },
    ...{ event: await eventOf('site', change), revoke: change.revoke },
  };
}
