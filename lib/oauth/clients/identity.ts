import { createHash } from 'node:crypto';
import { filledEndpoints, missingEndpoints } from '@/lib/oauth/protocol/endpoints';
import { isInteractive, type Settings } from '@/lib/oauth/protocol/settings';

/** Not through `URL`, because the address may still have a placeholder in it. */
const originOf = (address: string): string => /^[^/]*\/\/[^/?#]*/.exec(address)?.[0] ?? address;

/**
 * Every place that these settings would send a secret or a refresh token to. Adding a revocation
 * or device endpoint on the token endpoint's own origin adds no place.
 */
export function destinationsOf(settings: Settings): string[] {
  const endpoints = filledEndpoints(settings);
  const { tokenEndpoint, refreshEndpoint, revocationEndpoint, deviceAuthorizationEndpoint } =
    endpoints;
  const elsewhere = [revocationEndpoint, deviceAuthorizationEndpoint]
    .flatMap((address) => (address ? originOf(address) : []))
    .filter((origin) => origin !== originOf(tokenEndpoint ?? ''));
  const discovered = missingEndpoints(settings).length > 0 ? endpoints.issuer : undefined;
  const regions = settings.regionOrigins ?? [];
  const places = [tokenEndpoint, refreshEndpoint, discovered, ...elsewhere, ...regions];
  return [...new Set(places.flatMap((place) => place ?? []))];
}

/**
 * Changes when tokens from before must not be used any more. A flow that needs no person also
 * starts afresh for other scopes; a person's grant is not thrown away for that.
 */
export function identityOf(settings: Settings): string {
  const { flow, clientId, username, scopes, tokenParams, placeholders } = settings;
  const asked = isInteractive(flow)
    ? filledEndpoints(settings).authorizationEndpoint
    : [username, scopes, Object.entries({ ...placeholders, ...tokenParams }).sort()];
  const facts = JSON.stringify([flow, clientId, destinationsOf(settings), asked]);
  return createHash('sha256').update(facts).digest('base64url').slice(0, 22);
}
