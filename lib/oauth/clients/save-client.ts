import { z } from 'zod';
import { requirePermission, type Actor } from '@/lib/access/actor';
import { recordAudit } from '@/lib/access/audit';
import { guarded } from '@/lib/access/guarded';
import { applyChange } from '@/lib/config/apply-change';
import type { ConfigKind } from '@/lib/config/kind';
import { getConfig, requireChangeConfig } from '@/lib/config/read-config';
import { parseName } from '@/lib/config/registry';
import { saveConfig, type Saved, type SaveInput } from '@/lib/config/save-config';
import {
  clientInputSchema,
  noSite,
  overrideInputSchema,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { dropTokens } from '@/lib/oauth/connections/review';
import { readPrivateKey } from '@/lib/oauth/protocol/client-auth';
import { timeoutMsOf } from '@/lib/oauth/protocol/conversation';
import { discover, withDiscovered, type Discovered } from '@/lib/oauth/protocol/discovery';
import { missingEndpoints, placeholdersIn } from '@/lib/oauth/protocol/endpoints';
import { isOAuthFailure } from '@/lib/oauth/protocol/failure';
import {
  isInteractive,
  neededSecrets,
  secretNames,
  type Secrets,
} from '@/lib/oauth/protocol/settings';
import { findTokenRequest } from '@/lib/oauth/protocol/token-requests';
import { isDryRun } from '@/lib/platform/dry-run';
import { invalid, invalidFields } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { line } from '@/lib/platform/schemas';
import { transaction } from '@/lib/platform/transaction';
import { secretNouns } from './converse';
import { requireNoExposedSecret } from './exposed-secret';
import { clientKind, overrideKind, splitOverrideName } from './kinds';
import { findSecrets, storeSecrets } from './secrets';
import { requireTarget, testConnection } from './target';

/** Rethrows a failure as the complaint of one field. */
function blame(path: string): (error: unknown) => never {
  return (error) => {
    throw isOAuthFailure(error) ? invalid(path, error.message) : error;
  };
}

function discoverFor(
  issuer: string,
  options: Pick<OAuthClient, 'allowHttp' | 'timeoutSeconds'>,
): Promise<Discovered> {
  const channel = { signal: AbortSignal.timeout(timeoutMsOf(options)), secrets: [] };
  return discover(issuer, options.allowHttp, channel).catch(blame('issuer'));
}

export const discoverEndpoints = guarded({
  permission: 'oauth.manage',
  input: z.strictObject({
    name: z.string(),
    issuer: line(2000).min(1),
    allowHttp: z.boolean().optional(),
  }),
  run(actor, { name, issuer, allowHttp }) {
    requireChangeConfig(clientKind, actor, name);
    return discoverFor(issuer, { allowHttp });
  },
});

async function withEndpoints(client: OAuthClient): Promise<OAuthClient> {
  const { issuer } = client;
  // An issuer that differs by site is discovered at each use instead.
  if (!issuer || missingEndpoints(client).length === 0 || placeholdersIn({ issuer }).length > 0) {
    return client;
  }
  const filled = withDiscovered(client, await discoverFor(issuer, client));
  const [missing] = missingEndpoints(filled);
  if (missing) throw invalid(missing, 'The issuer does not publish this endpoint.');
  return filled;
}

export function splitSecrets<Given extends Secrets>(
  given: Given,
  clientAuth?: string,
): { secrets: Secrets; data: Omit<Given, keyof Secrets> } {
  const { clientSecret, password, privateKey, ...data } = given;
  const secrets =
    clientAuth === 'private-key-jwt'
      ? { password, privateKey: privateKey ?? clientSecret }
      : { clientSecret, password, privateKey };
  return { secrets, data };
}

interface Owner {
  client: string;
  site: string;
  /** An import may leave the secrets to be typed later. */
  secretsOptional?: boolean;
}

async function saveWithSecrets<Doc>(
  kind: ConfigKind<Doc>,
  actor: Actor,
  input: SaveInput,
  secrets: Secrets,
  { client, site, secretsOptional }: Owner,
): Promise<Saved<Doc>> {
  if (secrets.privateKey) await readPrivateKey(secrets.privateKey).catch(blame('privateKey'));
  return transaction(async () => {
    const saved = await saveConfig(kind, actor, input);
    const { settings } = requireTarget({ client, site, connection: testConnection });
    const { values, states } = await findSecrets(client, site, settings);
    // Not those that a site inherits, or its manager could test guesses at them here.
    const own = secretNames.filter((name) => states[name] === 'set');
    const kept = Object.fromEntries(own.map((name) => [name, values[name]]));
    for (const each of [secrets, kept]) requireNoExposedSecret(settings, each);
    const lacking = neededSecrets(settings).filter((name) => !secrets[name] && !values[name]);
    if (lacking.length > 0 && !secretsOptional) {
      const stale = 'The endpoints have changed, so type this again.';
      const message = (name: keyof Secrets): string =>
        states[name] === 'stale' ? stale : `This client needs a ${secretNouns[name]}.`;
      throw invalidFields(lacking.map((path) => ({ path, message: message(path) })));
    }
    const changed = secretNames.filter(
      (name) => secrets[name] && (secrets[name] !== values[name] || states[name] !== 'set'),
    );
    if (changed.length === 0) return saved;

    const { name, data } = saved.entry;
    // A new version, so that a default shows as overridden and Revert brings its secret back.
    if (saved.status === 'unchanged') {
      await applyChange(kind, 'updated', { actor, name, before: data, after: data });
    }
    if (!isDryRun()) await storeSecrets(client, site, secrets, settings);
    // Such a token is cheap to get again, and a wrong secret should show now rather than later.
    if (!isDryRun() && !isInteractive(settings.flow)) await dropTokens(client, site || undefined);
    const action = `stored a new ${changed.map((secret) => secretNouns[secret]).join(' and ')} for`;
    await recordAudit(actor, { action, kind: 'oauth-secret', name, site: site || null });
    const status = saved.status === 'created' ? 'created' : 'updated';
    return { status, entry: getConfig(kind, actor, name) };
  });
}

/** Saves a client from a body that may hold its secrets. A secret left out or blank is kept. */
export async function saveClient(
  actor: Actor,
  input: SaveInput,
  { importing = false } = {},
): Promise<Saved<OAuthClient>> {
  requirePermission(actor, 'oauth.manage');
  const name = parseName(clientKind, input.name);
  requireChangeConfig(clientKind, actor, name);
  const given = parse(clientInputSchema, input.data);
  if (!importing && given.tokenRequest && !findTokenRequest(given.tokenRequest)) {
    throw invalid('tokenRequest', 'No extension has registered a token request of this name.');
  }
  const { secrets, data: typed } = splitSecrets(given, given.clientAuth);
  // An import runs inside a transaction, where no request may be made.
  const data = importing ? typed : await withEndpoints(typed);
  const owner = { client: name, site: noSite, secretsOptional: importing };
  return saveWithSecrets(clientKind, actor, { ...input, data }, secrets, owner);
}

/** Saves what one site changes about a client. The name is `client/site`. */
export async function saveOverride(actor: Actor, input: SaveInput): Promise<Saved<SiteOverride>> {
  requirePermission(actor, 'oauth.manage');
  const name = parseName(overrideKind, input.name);
  requireChangeConfig(overrideKind, actor, name);
  const owner = splitOverrideName(name);
  const { clientAuth } = getConfig(clientKind, actor, owner.client).data;
  const { secrets, data } = splitSecrets(parse(overrideInputSchema, input.data), clientAuth);
  return saveWithSecrets(overrideKind, actor, { ...input, data }, secrets, owner);
}
