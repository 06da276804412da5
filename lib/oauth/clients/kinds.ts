import { z } from 'zod';
import type { Grant } from '@/lib/access/actor';
import { withdrawAccess } from '@/lib/access/site-members';
import { applyChange } from '@/lib/config/apply-change';
import type { ConfigChange, ConfigEntry, ConfigKind } from '@/lib/config/kind';
import { snapshot } from '@/lib/config/snapshot';
import {
  clientSchema,
  noSite,
  overrideSchema,
  withOverride,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { forgetClient, forgetSecrets, reviewConnections } from '@/lib/oauth/connections/review';
import { settingsProblems } from '@/lib/oauth/protocol/endpoints';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import { forbidden, invalid, notFound } from '@/lib/platform/errors';
import { identityOf } from './identity';

export function mayUseClient(actor: Grant, name: string): boolean {
  return actor.oauthClients === null || actor.oauthClients.includes(name);
}

export const overrideName = (client: string, site: string): string => `${client}/${site}`;

export function splitOverrideName(name: string): { client: string; site: string } {
  const [client = '', site = ''] = name.split('/');
  return { client, site };
}

/** The client as one site uses it. */
export function settingsOf(client: string, site: string): OAuthClient | undefined {
  const shared = snapshot(clientKind).get(client)?.data;
  const override = snapshot(overrideKind).get(overrideName(client, site))?.data;
  return shared && withOverride(shared, override);
}

export function overridesOf(client: string): ConfigEntry<SiteOverride>[] {
  return [...snapshot(overrideKind).values()].filter(({ name }) => name.startsWith(`${client}/`));
}

function reviewAfterEdit(client: string, only?: string): Promise<void> {
  return reviewConnections(client, only, (site) => {
    const settings = settingsOf(client, site);
    return settings && identityOf(settings);
  });
}

/** True after a deletion, and after a revert, which goes back to the config file's secrets. */
function isUnstored(kind: ConfigKind, name: string): boolean {
  return (snapshot(kind).get(name)?.state ?? 'default') === 'default';
}

export const clientKind: ConfigKind<OAuthClient> = {
  kind: 'oauth-client',
  noun: 'OAuth2 client',
  schema: clientSchema,
  readPermission: 'oauth.tokens',
  managePermission: 'oauth.manage',
  href: (name) => `/admin/oauth-clients/${name}`,
  visibleTo: mayUseClient,
  async cascade({ actor, name, after }) {
    for (const override of after ? [] : overridesOf(name)) {
      const change = { actor, name: override.name, before: override.data, after: null };
      await applyChange(overrideKind, 'deleted', change);
    }
  },
  async afterWrite({ actor, name, before, after }) {
    if (isUnstored(clientKind, name)) await forgetSecrets(name, noSite);
    // A client that left the config file may have left rows behind under this name.
    if (before === null || after === null) await forgetClient(name);
    if (after !== null) return reviewAfterEdit(name);
    await withdrawAccess(actor, 'oauthClients', name);
  },
};

/**
 * The placeholders that say whose token is asked for, such as `{account}` in a parameter. One in the
 * token endpoint is no such risk: the shared secret is not sent to another address.
 */
function choosingPlaceholders(client: OAuthClient): string[] {
  if (isInteractive(client.flow)) return [];
  const sent = [client.tokenParams, client.headers].flatMap((pairs) => Object.values(pairs ?? {}));
  return Object.keys(client.placeholders ?? {}).filter(
    (name) =>
      sent.some((value) => value.includes(`{${name}}`)) &&
      !client.tokenEndpoint?.includes(`{${name}}`),
  );
}

function checkOverride({ actor, name, before, after }: ConfigChange<SiteOverride>): void {
  if (after === null) return;
  const { client } = splitOverrideName(name);
  const shared = settingsOf(client, noSite);
  if (!shared) throw notFound(clientKind.noun, client);
  const settings = withOverride(shared, after);
  const [problem] = settingsProblems(settings);
  if (problem) {
    throw invalid(
      'placeholders',
      `With these values, ${problem.path} is wrong. ${problem.message}`,
    );
  }
  if (actor.sites === null || settings.clientId !== shared.clientId) return;
  const earlier = withOverride(shared, before ?? undefined);
  const granted = earlier.clientId === shared.clientId ? [shared, earlier] : [shared];
  const allowed = granted.flatMap(({ scopes }) => scopes);
  // Many servers read a request without scopes as one for all that the client may have.
  const none = settings.scopes.length === 0 && shared.scopes.length > 0;
  if (none || settings.scopes.some((scope) => !allowed.includes(scope))) {
    throw forbidden("With the shared client ID, a site's manager can only narrow the scopes.");
  }
  const chosen = choosingPlaceholders(settings).find((each) =>
    granted.every(({ placeholders }) => placeholders?.[each] !== settings.placeholders?.[each]),
  );
  if (chosen) {
    throw forbidden(
      `With the shared client ID, {${chosen}} decides whose token is given, so it needs access to every site.`,
    );
  }
}

/** A kind of its own, so that history, audit and export keep each site's part to that site. */
export const overrideKind: ConfigKind<SiteOverride> = {
  kind: 'oauth-site',
  noun: 'OAuth2 site override',
  schema: overrideSchema,
  nameSchema: z
    .string()
    .regex(/^[a-z0-9][a-z0-9_-]{0,63}\/[a-z0-9][a-z0-9_-]{0,63}$/, 'Must be "client/site".'),
  readPermission: 'oauth.tokens',
  managePermission: 'oauth.manage',
  href: (name) => `/admin/oauth-clients/${splitOverrideName(name).client}/sites`,
  siteOf: (name) => splitOverrideName(name).site,
  visibleTo: (actor, name) => mayUseClient(actor, splitOverrideName(name).client),
  references: (_data, name) => [{ kind: 'site', name: splitOverrideName(name).site }],
  check: checkOverride,
  async afterWrite({ name }) {
    const { client, site } = splitOverrideName(name);
    if (isUnstored(overrideKind, name)) await forgetSecrets(client, site);
    await reviewAfterEdit(client, site);
  },
};
