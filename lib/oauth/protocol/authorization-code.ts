import * as oauth from 'oauth4webapi';
import { endpointOf, type Conversation } from './conversation';
import { isTenantOf } from './discovery';
import { fillPlaceholders, parseWebUrl } from './endpoints';
import { OAuthFailure } from './failure';
import { errorCode, excerpt } from './redact';
import { requestToken, scopeParam } from './requests';
import type { Settings } from './settings';
import type { Token } from './token-reply';

/** What to remember between sending a person to the server and their return. */
export interface Authorization {
  url: string;
  state: string;
  redirectUri: string;
  codeVerifier?: string;
}

/** A blank value leaves out a parameter that would otherwise be sent. */
export function addAuthorizeParams(params: URLSearchParams, client: Settings): void {
  for (const [name, value] of Object.entries(client.authorizeParams ?? {})) {
    if (value === '') params.delete(name);
    else params.set(name, fillPlaceholders(value, client.placeholders));
  }
}

/** RFC 6749, section 4.1.1, with PKCE (RFC 7636). */
export async function startAuthorization(
  conversation: Conversation,
  redirectUri: string,
): Promise<Authorization> {
  const { client } = conversation;
  const state = oauth.generateRandomState();
  const codeVerifier = client.pkce === false ? undefined : oauth.generateRandomCodeVerifier();
  const params = {
    response_type: 'code',
    client_id: client.clientId,
    redirect_uri: redirectUri,
    ...scopeParam(conversation),
    state,
    ...(codeVerifier && {
      code_challenge: await oauth.calculatePKCECodeChallenge(codeVerifier),
      code_challenge_method: 'S256',
    }),
  };
  const url = new URL(endpointOf(conversation, 'authorizationEndpoint'));
  const renamed = new Map(Object.entries(client.renameAuthorizeParams ?? {}));
  for (const [name, value] of Object.entries(params)) {
    url.searchParams.set(renamed.get(name) ?? name, value);
  }
  // OpenID Connect Core, section 11: without this prompt, `offline_access` is silently dropped.
  if (client.issuer && client.scopes.includes('offline_access')) {
    url.searchParams.set('prompt', 'consent');
  }
  addAuthorizeParams(url.searchParams, client);
  return { url: url.href, state, redirectUri, codeVerifier };
}

/** Why a callback cannot be from this client's server (RFC 9207), if there is a reason. */
export function issuerProblem(client: Settings, callback: URLSearchParams): string | undefined {
  const [iss, ...more] = callback.getAll('iss');
  if (iss === undefined) {
    return client.requireIss
      ? 'The reply has no "iss", though this server always sends one.'
      : undefined;
  }
  // With no issuer on record, the server must at least name the place where its endpoints are.
  const origins = [client.authorizationEndpoint, client.tokenEndpoint].flatMap(
    (address) => parseWebUrl(address ?? '')?.origin ?? [],
  );
  const matches = client.issuer
    ? iss.replace(/\/$/, '') === client.issuer.replace(/\/$/, '') || isTenantOf(client.issuer, iss)
    : origins.includes(parseWebUrl(iss)?.origin ?? '');
  if (matches && more.length === 0) return undefined;
  return `The reply names the issuer "${excerpt(iss, [])}", which is not this client's server.`;
}

/** Checks the callback and trades its code for a token (RFC 6749, sections 4.1.2 and 4.1.3). */
export async function finishAuthorization(
  conversation: Conversation,
  { state, redirectUri, codeVerifier }: Omit<Authorization, 'url'>,
  callback: URLSearchParams,
): Promise<Token> {
  const { client, secrets } = conversation;
  const wrongState = callback.get('state') !== state && 'The reply has the wrong state.';
  const problem = wrongState || issuerProblem(client, callback);
  if (problem) throw new OAuthFailure('unreadable', problem);

  const error = callback.get('error');
  if (error) {
    const code = errorCode(error, secrets);
    const said = [code, excerpt(callback.get('error_description') ?? '', secrets)];
    const message = `The server did not authorize (${said.filter(Boolean).join(': ')}).`;
    throw new OAuthFailure('refused', message, { error: code });
  }
  const code = callback.get('code');
  if (!code) throw new OAuthFailure('unreadable', 'The reply has no code.');

  const kept = [...(client.keepCallbackFields ?? []), client.regionField ?? []].flat();
  const extra = Object.fromEntries([...callback].filter(([name]) => kept.includes(name)));
  const grant = {
    grant_type: 'authorization_code',
    code,
    redirect_uri: redirectUri,
    ...(codeVerifier && { code_verifier: codeVerifier }),
  };
  return requestToken(conversation, grant, { extra });
}
