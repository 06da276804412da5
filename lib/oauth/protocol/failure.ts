import { isThrottling, refusedPart, type Reported } from './refusal';

/**
 * `refused`: the server understood and said no. `outage`: it may well say yes later.
 * `unreadable`: what came back is no OAuth2 reply. `misconfigured`: nothing could be sent.
 */
export type FailureKind = 'refused' | 'outage' | 'unreadable' | 'misconfigured';

export interface FailureFacts {
  /** The reply's `error`, such as `invalid_grant`. */
  error?: string;
  status?: number;
  retryAfterSeconds?: number;
  /** The `grant_type` of the token request that failed. */
  grantType?: string;
}

/** A request to an OAuth2 server that gave no result. The message holds no secret. */
export class OAuthFailure extends Error {
  override readonly name = 'OAuthFailure';
  readonly error?: string;
  readonly status?: number;
  readonly retryAfterSeconds?: number;
  readonly grantType?: string;

  constructor(
    readonly kind: FailureKind,
    message: string,
    facts: FailureFacts = {},
  ) {
    super(message);
    this.error = facts.error;
    this.status = facts.status;
    this.retryAfterSeconds = facts.retryAfterSeconds;
    this.grantType = facts.grantType;
  }
}

export function isOAuthFailure(error: unknown): error is OAuthFailure {
  return error instanceof Error && error.name === 'OAuthFailure';
}

const wrongClient =
  'The server does not accept the client ID or secret. Check both. If they are right, try another way of sending them (client authentication), such as basic-raw.';

const readings = new Map([
  [
    'invalid_scope',
    'The server does not give this client one of the scopes. Check their spelling.',
  ],
  [
    'unauthorized_client',
    'The client secret is wrong, or the server does not let this client use this flow. Check the secret, then turn the flow on there.',
  ],
  ['unsupported_grant_type', 'The server does not offer this flow at this endpoint.'],
  [
    'invalid_request',
    'The server misses a parameter or rejects one. See whether it needs extra token parameters or a JSON body.',
  ],
  [
    'no_refresh_token',
    'Connect again. Most servers give a refresh token only for a scope such as offline_access.',
  ],
  ['access_denied', 'The person, or a policy of the server, declined the request.'],
  ['expired_token', 'The code expired before anyone approved it. Start again.'],
  ['wrong_client', 'Register the redirect URI at the provider exactly as the settings show it.'],
  [
    'wrong_issuer',
    "The reply may come from another server. If it is the right one, correct the client's issuer, or accept a reply without “iss”.",
  ],
]);

/** `invalid_grant` and its like are about whatever the request offered. */
const refusedGrants = new Map([
  ['password', 'The server does not accept the user name or password.'],
  ['refresh_token', 'The grant has expired or was revoked at the server.'],
  [
    'authorization_code',
    'The server does not accept the code that it gave. Check the redirect URI, and whether it takes PKCE.',
  ],
]);

/** What a failure most likely means, and what to try, in plain words. */
export function readingOf(failure: Reported): string {
  const { kind, error = '', status = 0, grantType = '', message = '' } = failure;
  const part = refusedPart(failure);
  const known = (part === 'grant' && refusedGrants.get(grantType)) || readings.get(error);
  if (known && kind !== 'outage') return known;
  if (part === 'client') return wrongClient;
  if (kind === 'misconfigured') return 'Nothing was sent. Mend the client and try again.';
  if (kind === 'outage' && (status === 429 || isThrottling(message))) {
    return 'The server is limiting requests. Backlot waits and tries again.';
  }
  if (kind === 'outage') {
    return status
      ? 'The server has a problem of its own. Backlot keeps its tokens and tries again.'
      : 'The server could not be reached. Check the address, and that it can be reached from here.';
  }
  if (status === 401) return wrongClient;
  if (status === 403 && kind === 'unreadable')
    return 'A firewall may be in the way. Otherwise check the client ID and secret, and try another way of sending them, such as basic-raw.';
  if (status === 404 || status === 405) return 'This address is not the endpoint. Check its path.';
  if (status >= 300 && status < 400) {
    return 'The endpoint redirects, and credentials never follow a redirect. Enter the final address.';
  }
  return kind === 'refused'
    ? "Compare the refused request with the provider's documentation."
    : 'This is not an OAuth2 reply. Check the address, or set the path of the token in the reply.';
}
