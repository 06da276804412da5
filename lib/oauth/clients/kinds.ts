import { z } from 'zod';
import type { Grant } from '@/lib/access/actor';
import { accessLostWith, withdrawAccess } from '@/lib/access/site-members';
import { applyChange } from '@/lib/config/apply-change';
import type { ConfigChange, ConfigEntry, ConfigKind } from '@/lib/config/kind';
import { defaultsOf } from '@/lib/config/registry';
import { snapshot } from '@/lib/config/snapshot';
import {
  clientSchema,
  noSite,
  overrideSchema,
  withOverride,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { reviewConnections } from '@/lib/oauth/connections/review';
import { settingsProblems } from '@/lib/oauth/protocol/endpoints';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import { isDryRun } from '@/lib/platform/dry-run';
import { forbidden, invalid, notFound } from '@/lib/platform/errors';
import type { Finding } from '@/lib/platform/impact';
import {
  bringSecretsBack,
  forgetSecrets,
  setSecretsAside,
  withSecretsBack,
} from './deleted-secrets';
import { clientEdit, overrideEdit, type Edit } from './edit';
import {
  connectionImpact,
  removedSecrets,
  secretsLeftBehind,
  serverImpact,
  unusableSecrets,
} from './impact';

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

/** A deletion, or a revert, which goes back to the config file's secrets. */
function dropsSecrets<Doc>(kind: ConfigKind<Doc>, { name, after }: ConfigChange<Doc>): boolean {
  return after === null || after === defaultsOf(kind).get(name)?.data;
}

function secretImpact<Doc>(
  kind: ConfigKind<Doc>,
  change: ConfigChange<Doc>,
  edit: Edit,
): Promise<Finding[]> {
  const { client = '', site = noSite } = edit.scope;
  if (dropsSecrets(kind, change)) return removedSecrets(client, site);
  const assess = (): Promise<Finding[]> => unusableSecrets(edit, client, site);
  return change.isRestored ? withSecretsBack(client, site, assess) : assess();
}

async function reviewSecrets<Doc>(
  kind: ConfigKind<Doc>,
  change: ConfigChange<Doc>,
  scope: { client: string; site?: string },
): Promise<void> {
  const { client, site = noSite } = scope;
  if (dropsSecrets(kind, change)) await setSecretsAside(client, site);
  else if (change.isRestored) await bringSecretsBack(client, site);
  // A namesake gets nothing that a deleted one, or one that left the config file, left behind.
  else if (change.before === null) await forgetSecrets(scope);
}

export const clientKind: ConfigKind<OAuthClient> = {
  kind: 'oauth-client',
  noun: 'OAuth2 client',
  schema: clientSchema,
  readPermission: 'oauth.tokens',
  managePermission: 'oauth.manage',
  href: (name) => `/admin/oauth-clients/${name}`,
  visibleTo: mayUseClient,
  async impact(change) {
    const [{ actor, name, after }, edit] = [change, await clientEdit(change)];
    const findings = [
      ...(await connectionImpact(change, edit)),
      ...serverImpact(change),
      ...(await secretsLeftBehind(change)),
    ];
    findings.push(...(await secretImpact(clientKind, change, edit)));
    for (const override of overridesOf(name)) {
      findings.push(...(await unusableSecrets(edit, name, splitOverrideName(override.name).site)));
    }
    return after ? findings : [...findings, ...(await accessLostWith(actor, 'oauthClients', name))];
  },
  async cascade(change) {
    const { actor, name, after } = change;
    if (after) return;
    // Not left to `afterWrite`, because a site's grants are revoked with its override's credentials.
    if (!isDryRun()) await reviewConnections(await clientEdit(change));
    for (const override of overridesOf(name)) {
      const deletion = { actor, name: override.name, before: override.data, after: null };
      await applyChange(overrideKind, 'deleted', deletion);
    }
  },
  async afterWrite(change) {
    const { actor, name, after } = change;
    const edit = await clientEdit(change);
    const isRestored = change.isRestored && edit.event?.is !== 'created';
    await reviewSecrets(clientKind, { ...change, isRestored }, { client: name });
    if (after) await reviewConnections(edit);
    else await withdrawAccess(actor, 'oauthClients', name);
  },
};

/**
 * The placeholders that say whose token is asked for, such as `{account}` in a parameter. One in the
 * token endpoint is no such risk: a secret is not sent to a tenant that it was not typed for.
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
  async impact(change) {
    const edit = overrideEdit(change);
    return [
      ...(await secretImpact(overrideKind, change, edit)),
      ...(await connectionImpact(change, edit)),
    ];
  },
  async afterWrite(change) {
    await reviewConnections(overrideEdit(change));
    await reviewSecrets(overrideKind, change, splitOverrideName(change.name));
  },
};
