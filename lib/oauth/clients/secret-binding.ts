import { placeholdersIn } from '@/lib/oauth/protocol/endpoints';
import {
  isInteractive,
  secretNames,
  type SecretName,
  type Secrets,
  type Settings,
} from '@/lib/oauth/protocol/settings';
import { destinationsOf, discoveredIssuer, originOf } from './identity';

/**
 * A secret goes only to the origins that the client named when it was typed, and to its regions. So
 * a later edit, import, restore or site override cannot move it to another server with an endpoint.
 */
export interface BoundSecret {
  value: string;
  destinations: string[];
  /** The values that the placeholders had. */
  placeholders?: Record<string, string>;
  /** Of a site's secret: the site's own client ID, or null for the shared one. */
  clientId?: string | null;
  /** The client ID that was in use when it was typed. */
  typedWith?: string;
}

export type BoundSecrets = Partial<Record<SecretName, BoundSecret>>;

export function bind(secrets: Secrets, settings: Settings, ownId?: string): BoundSecrets {
  const { placeholders = {} } = settings;
  const binding = { destinations: destinationsOf(settings), placeholders, clientId: ownId ?? null };
  const given = secretNames.flatMap((name) => {
    const value = secrets[name];
    return value ? [[name, { value, typedWith: settings.clientId, ...binding }] as const] : [];
  });
  return Object.fromEntries(given);
}

/** Whether a site's secret belongs to the client ID that the site has now. */
export function isForId(secret: BoundSecret, settings: Settings, shared: Settings): boolean {
  return (
    secret.clientId === undefined || (secret.clientId ?? shared.clientId) === settings.clientId
  );
}

export function wasTypedFor({ destinations }: BoundSecret, settings: Settings): boolean {
  return destinationsOf(settings).every((place) => destinations.includes(place));
}

/**
 * With the shared ID and no person to consent, a tenant in the path decides whose token is given.
 * So a site cannot take a secret to a tenant that it was not typed for.
 */
function choosesTenant(secret: BoundSecret, settings: Settings, shared: Settings): boolean {
  if (isInteractive(settings.flow) || settings.clientId !== shared.clientId) return false;
  const { tokenEndpoint, refreshEndpoint, issuer, placeholders = {} } = settings;
  return placeholdersIn({ tokenEndpoint, refreshEndpoint, issuer }).some((name) =>
    [shared, secret].every((known) => known.placeholders?.[name] !== placeholders[name]),
  );
}

export function maySend(secret: BoundSecret, settings: Settings, shared: Settings): boolean {
  if (wasTypedFor(secret, settings)) return true;
  const issuer = discoveredIssuer(settings);
  if (issuer && !secret.destinations.includes(issuer)) return false;
  const origins = secret.destinations.map(originOf);
  const staysPut = destinationsOf(settings).every((place) => origins.includes(originOf(place)));
  return staysPut && !choosesTenant(secret, settings, shared);
}
