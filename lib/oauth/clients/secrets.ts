import { noSite } from '@/lib/oauth/client-schema';
import {
  secretNames,
  type SecretName,
  type Secrets,
  type Settings,
} from '@/lib/oauth/protocol/settings';
import { db } from '@/lib/platform/database/db';
import { processWide } from '@/lib/platform/process-wide';
import { seal, unseal } from '@/lib/platform/vault';
import { destinationsOf } from './identity';
import { settingsOf } from './kinds';

/**
 * A secret goes only to the places that the client named when it was typed. So no later edit,
 * import, restore or site override can send it to a server of the editor's choosing.
 */
type BoundSecrets = Partial<Record<SecretName, { value: string; destinations: string[] }>>;

const declared = processWide('oauth.declaredSecrets', () => new Map<string, BoundSecrets>());

const idOf = (client: string, site: string): string => `${client}/${site}`;

function bind(secrets: Secrets, settings: Settings): BoundSecrets {
  const destinations = destinationsOf(settings);
  const given = secretNames.flatMap((name) => {
    const value = secrets[name];
    return value ? [[name, { value, destinations }] as const] : [];
  });
  return Object.fromEntries(given);
}

async function stored(id: string): Promise<BoundSecrets> {
  const row = await db().oauthSecret.findUnique({ where: { id } });
  return row ? unseal<BoundSecrets>(row.sealed, id) : {};
}

/** The secrets of a client in the config file stay in memory. */
export function declareSecrets(
  client: string,
  site: string,
  secrets: Secrets,
  settings: Settings,
): void {
  declared().set(idOf(client, site), bind(secrets, settings));
}

/** Keeps those that are not given. */
export async function storeSecrets(
  client: string,
  site: string,
  secrets: Secrets,
  settings: Settings,
): Promise<void> {
  const id = idOf(client, site);
  const sealed = seal({ ...(await stored(id)), ...bind(secrets, settings) }, id);
  const row = { id, client, sealed };
  await db().oauthSecret.upsert({ where: { id }, create: row, update: row });
}

/** `stale` was typed for another endpoint; `inherited` is the shared one, used by a site. */
export type SecretState = 'set' | 'inherited' | 'stale' | 'missing';

export type SecretStates = Record<SecretName, SecretState>;

export interface FoundSecrets {
  values: Secrets;
  states: SecretStates;
}

export async function findSecrets(
  client: string,
  site: string,
  settings: Settings,
): Promise<FoundSecrets> {
  const layer = async (id: string): Promise<BoundSecrets> => ({
    ...declared().get(id),
    ...(await stored(id)),
  });
  const own = await layer(idOf(client, site));
  const all = site === noSite ? {} : await layer(idOf(client, noSite));
  // Or a site's manager could respell the shared ID, and so get past the limit on its scopes.
  const isSharedId = settings.clientId === settingsOf(client, noSite)?.clientId;
  const shared: BoundSecrets = isSharedId ? all : { password: all.password };
  const destinations = destinationsOf(settings);
  const values: Secrets = {};
  const look = (name: SecretName): SecretState => {
    const secret = own[name] ?? shared[name];
    if (!secret) return 'missing';
    if (!destinations.every((place) => secret.destinations.includes(place))) return 'stale';
    values[name] = secret.value;
    return own[name] ? 'set' : 'inherited';
  };
  const states = {
    clientSecret: look('clientSecret'),
    password: look('password'),
    privateKey: look('privateKey'),
  };
  return { values, states };
}
