import { requirePermission, type Actor } from '@/lib/access/actor';
import { recordAudit } from '@/lib/access/record-audit';
import { applyChange } from '@/lib/config/apply-change';
import type { ConfigKind } from '@/lib/config/kind';
import { getConfig, requireChangeConfig } from '@/lib/config/read-config';
import { parseName } from '@/lib/config/registry';
import { saveConfig, type Saved, type SaveInput } from '@/lib/config/save-config';
import {
  clientInputSchema,
  noSite,
  overrideInputSchema,
  withOverride,
  type OAuthClient,
  type SiteOverride,
} from '@/lib/oauth/client-schema';
import { retryAfterSave } from '@/lib/oauth/connections/review';
import { readPrivateKey } from '@/lib/oauth/protocol/client-auth';
import { neededSecrets, secretNames, type Secrets } from '@/lib/oauth/protocol/settings';
import { findTokenRequest } from '@/lib/oauth/protocol/token-requests';
import { isDryRun } from '@/lib/platform/dry-run';
import { invalid, invalidFields } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { transaction } from '@/lib/platform/transaction';
import { secretNouns } from './converse';
import { blame, withEndpoints } from './discover-endpoints';
import { requireNoExposedSecret } from './exposed-secret';
import { clientKind, overrideKind, settingsOf, splitOverrideName } from './kinds';
import { bind } from './secret-binding';
import { findSecrets, secretsId, storeSecrets, withTypedSecrets } from './secrets';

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
  /** With the site's override, as they are about to be saved. */
  settings(): OAuthClient;
  ownId?: string;
  /** An import may leave the secrets to be typed later. */
  secretsOptional?: boolean;
}

async function saveWithSecrets<Doc>(
  kind: ConfigKind<Doc>,
  actor: Actor,
  input: SaveInput,
  secrets: Secrets,
  owner: Owner,
): Promise<Saved<Doc>> {
  if (secrets.privateKey) await readPrivateKey(secrets.privateKey).catch(blame('privateKey'));
  return transaction(async () => {
    const [{ client, site, secretsOptional }, settings] = [owner, owner.settings()];
    const bound = bind(secrets, settings, owner.ownId);
    const saved = await withTypedSecrets(secretsId(client, site), bound, () =>
      saveConfig(kind, actor, input),
    );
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
    if (!isDryRun()) await retryAfterSave({ client, site: site || undefined }, changed.length > 0);
    if (changed.length === 0) return saved;

    const { name, data } = saved.entry;
    // A new version, so that a default shows as overridden and Revert brings its secret back.
    if (saved.status === 'unchanged') {
      await applyChange(kind, 'updated', { actor, name, before: data, after: data });
    }
    await storeSecrets(client, site, bound);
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
  const data = importing ? typed : await withEndpoints(typed, settingsOf(name, noSite));
  const owner = { client: name, site: noSite, settings: () => data, secretsOptional: importing };
  return saveWithSecrets(clientKind, actor, { ...input, data }, secrets, owner);
}

/** Saves what one site changes about a client. The name is `client/site`. */
export async function saveOverride(actor: Actor, input: SaveInput): Promise<Saved<SiteOverride>> {
  requirePermission(actor, 'oauth.manage');
  const name = parseName(overrideKind, input.name);
  requireChangeConfig(overrideKind, actor, name);
  const { client, site } = splitOverrideName(name);
  const shared = (): OAuthClient => getConfig(clientKind, actor, client).data;
  const { secrets, data } = splitSecrets(
    parse(overrideInputSchema, input.data),
    shared().clientAuth,
  );
  const owner = {
    client,
    site,
    settings: () => withOverride(shared(), data),
    ownId: data.clientId,
  };
  return saveWithSecrets(overrideKind, actor, { ...input, data }, secrets, owner);
}
