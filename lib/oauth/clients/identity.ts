import { createHash } from 'node:crypto';
import { filledEndpoints, missingEndpoints, parseWebUrl } from '@/lib/oauth/protocol/endpoints';
import { isInteractive, type Settings } from '@/lib/oauth/protocol/settings';

/** Not through `URL`, because the address may still have a placeholder in it. */
const writtenOrigin = (address: string): string =>
  /^[^/]*\/\/[^/?#]*/.exec(address)?.[0] ?? address;

export const originOf = (address: string): string =>
  parseWebUrl(address)?.origin ?? writtenOrigin(address);

/** An issuer that is asked for the endpoints at each use. Its path decides where they are. */
export function discoveredIssuer(settings: Settings): string | undefined {
  return missingEndpoints(settings).length > 0 ? filledEndpoints(settings).issuer : undefined;
}

/**
 * The places that these settings would send a secret or a refresh token to, regions aside. Adding
 * a revocation or device endpoint on the token endpoint's own origin adds no place.
 */
export function destinationsOf(settings: Settings): string[] {
  const { tokenEndpoint, refreshEndpoint, revocationEndpoint, deviceAuthorizationEndpoint } =
    filledEndpoints(settings);
  const elsewhere = [revocationEndpoint, deviceAuthorizationEndpoint]
    .flatMap((address) => (address ? writtenOrigin(address) : []))
    .filter((origin) => origin !== writtenOrigin(tokenEndpoint ?? ''));
  const places = [tokenEndpoint, refreshEndpoint, discoveredIssuer(settings), ...elsewhere];
  return [...new Set(places.flatMap((place) => place ?? []))];
}

function hashOf(facts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(facts)).digest('base64url').slice(0, 22);
}

function askedFor({ username, scopes, tokenParams, placeholders }: Settings): unknown[] {
  return [username, scopes, Object.entries({ ...placeholders, ...tokenParams }).sort()];
}

/** Stands for the flow, the client ID and the origins that tokens are sent to. */
export function registrationOf(settings: Settings): string {
  const { tokenEndpoint, refreshEndpoint, revocationEndpoint, authorizationEndpoint } =
    filledEndpoints(settings);
  const consent = settings.flow === 'server-side' ? authorizationEndpoint : undefined;
  const origins = [tokenEndpoint, refreshEndpoint, revocationEndpoint, consent]
    .map((address) => address ?? tokenEndpoint)
    .map((address) => address && originOf(address));
  return hashOf([settings.flow, settings.clientId, origins, discoveredIssuer(settings)]);
}

/**
 * Changes when tokens from before must not be used. A flow that needs no person also starts afresh
 * for other scopes or another issuer; a person's grant is kept.
 */
export function identityOf(settings: Settings): string {
  const registration = registrationOf(settings);
  if (isInteractive(settings.flow)) return registration;
  return hashOf([registration, settings.issuer, ...askedFor(settings)]);
}

/** The identity that version 0.1 stored, which changed with every path and region. */
export function formerIdentityOf(settings: Settings): string {
  const { flow, clientId, regionOrigins = [] } = settings;
  const destinations = [...new Set([...destinationsOf(settings), ...regionOrigins])];
  const asked = isInteractive(flow)
    ? filledEndpoints(settings).authorizationEndpoint
    : askedFor(settings);
  return hashOf([flow, clientId, destinations, asked]);
}
