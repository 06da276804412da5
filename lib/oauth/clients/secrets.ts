import { noSite } from '@/lib/oauth/client-schema';
import type { SecretName, Secrets, Settings } from '@/lib/oauth/protocol/settings';
import { db, openTransaction, type OpenTransaction } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { processWide } from '@/lib/platform/process-wide';
import { requireTransaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import { settingsOf } from './kinds';
import { isForId, maySend, type BoundSecrets } from './secret-binding';

const memory = processWide('oauth.secrets', () => ({
  /** The secrets of a client in the config file stay in memory. */
  declared: new Map<string, BoundSecrets>(),
  /** What a transaction is about to store, or a dry run would have stored. */
  typed: new WeakMap<OpenTransaction, Map<string, BoundSecrets>>(),
}));

export const secretsId = (client: string, site: string): string => `${client}/${site}`;

export async function storedSecrets(id: string): Promise<BoundSecrets> {
  const row = await db().oauthSecret.findUnique({ where: { id } });
  return row ? unseal<BoundSecrets>(row.sealed, id) : {};
}

export function declareSecrets(client: string, site: string, secrets: BoundSecrets): void {
  memory().declared.set(secretsId(client, site), secrets);
}

function typedSecrets(open: OpenTransaction): Map<string, BoundSecrets> {
  const typed = memory().typed.get(open) ?? new Map<string, BoundSecrets>();
  memory().typed.set(open, typed);
  return typed;
}

/** Runs `save` as if the secrets were stored, so that its impact does not ask for them. */
export async function withTypedSecrets<Result>(
  id: string,
  secrets: BoundSecrets,
  save: () => Promise<Result>,
): Promise<Result> {
  const typed = typedSecrets(requireTransaction());
  const earlier = typed.get(id) ?? {};
  typed.set(id, { ...earlier, ...secrets });
  return save().finally(() => typed.set(id, earlier));
}

/** Keeps those that are not given. */
export async function storeSecrets(
  client: string,
  site: string,
  secrets: BoundSecrets,
): Promise<void> {
  const id = secretsId(client, site);
  if (isDryRun()) {
    const typed = typedSecrets(requireTransaction());
    return void typed.set(id, { ...typed.get(id), ...secrets });
  }
  const row = { id, client, sealed: seal({ ...(await storedSecrets(id)), ...secrets }, id) };
  await db().oauthSecret.upsert({ where: { id }, create: row, update: row });
}

/** `stale` was typed for another server; `inherited` is the shared one, used by a site. */
export type SecretState = 'set' | 'inherited' | 'stale' | 'missing';

export type SecretStates = Record<SecretName, SecretState>;

export interface FoundSecrets {
  values: Secrets;
  states: SecretStates;
}

/** The first that has a secret wins. */
async function layersOf(id: string): Promise<BoundSecrets[]> {
  const open = openTransaction();
  const typed = open && memory().typed.get(open)?.get(id);
  return [typed ?? {}, await storedSecrets(id), memory().declared.get(id) ?? {}];
}

export async function findSecrets(
  client: string,
  site: string,
  settings: Settings,
  shared: Settings = site === noSite ? settings : (settingsOf(client, noSite) ?? settings),
): Promise<FoundSecrets> {
  const ownLayers = await layersOf(secretsId(client, site));
  const sharedLayers = site === noSite ? [] : await layersOf(secretsId(client, noSite));
  const values: Secrets = {};
  const look = (name: SecretName): SecretState => {
    const isPassword = name === 'password';
    const own = ownLayers
      .map((layer) => layer[name])
      .find((secret) => secret && (isPassword || isForId(secret, settings, shared)));
    // Or a site's manager could respell the shared ID, and so get past the limit on its scopes.
    const inherits = isPassword || settings.clientId === shared.clientId;
    const secret = own ?? sharedLayers.find((layer) => inherits && layer[name])?.[name];
    if (!secret) return 'missing';
    if (!maySend(secret, settings, shared)) return 'stale';
    values[name] = secret.value;
    return own ? 'set' : 'inherited';
  };
  const states = {
    clientSecret: look('clientSecret'),
    password: look('password'),
    privateKey: look('privateKey'),
  };
  return { values, states };
}
