import type { FailureFacts, FailureKind } from './failure';

/** A failure as it is thrown or stored. The message quotes the server. */
export type Reported = FailureFacts & { kind: FailureKind; message?: string };

const aboutTheClient = new Set([
  'invalid_client',
  // Keycloak, for a wrong secret.
  'unauthorized_client',
  // GitHub
  'incorrect_client_credentials',
  // Slack, Salesforce, Zoho and HubSpot
  'bad_client_id',
  'bad_client_secret',
  'invalid_client_id',
  'invalid_client_secret',
]);

const aboutTheGrant = new Set([
  'invalid_grant',
  // GitHub and HubSpot
  'bad_refresh_token',
  // Slack
  'invalid_refresh_token',
  'token_expired',
  'token_revoked',
  // Zoho
  'invalid_code',
  // Backlot's own, for a token that has ended and cannot be renewed.
  'no_refresh_token',
]);

/** Twitch has no error codes, and Atlassian calls an ended grant `unauthorized_client`. */
const invalidRefreshToken = /invalid refresh.token|refresh.token is invalid/i;
const invalidClient = /invalid client|access_denied: Unauthorized\)/i;
const throttling = /too.many.requests|rate.?limit|rate.exceeded|limit.exceeded|throttl|slow.down/i;

/** Whether a server's words say that it is limiting requests. */
export function isThrottling(words: string): boolean {
  return throttling.test(words);
}

/**
 * What a refusal is about: the client's own credentials, or the grant that the request offered.
 * Nothing for any other failure, and for a refusal that is not recognised.
 */
export function refusedPart(failure: Reported | undefined): 'client' | 'grant' | undefined {
  if (failure?.kind !== 'refused') return undefined;
  const { status, message = '' } = failure;
  const error = failure.error?.toLowerCase() ?? '';
  if (aboutTheGrant.has(error) || invalidRefreshToken.test(message)) return 'grant';
  if (aboutTheClient.has(error) || invalidClient.test(message)) return 'client';
  return !error && (status === 401 || status === 403) ? 'client' : undefined;
}
