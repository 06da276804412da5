import * as oauth from 'oauth4webapi';
import { endpointProblem, type Endpoints } from './endpoints';
import { isOAuthFailure, OAuthFailure } from './failure';
import { excerpt } from './redact';
import { readReply, textOf, type Fields } from './reply';
import { send, toRawReply, toResponse, type Channel } from './transport';

export interface Discovered extends Endpoints {
  issuer: string;
  /** Set when the server promises `iss` in its callbacks (RFC 9207). */
  requireIss?: true;
}

async function fetchMetadata(
  issuer: string,
  algorithm: 'oidc' | 'oauth2',
  channel: Channel,
): Promise<Fields> {
  const response = await oauth.discoveryRequest(new URL(issuer), {
    algorithm,
    [oauth.allowInsecureRequests]: true,
    [oauth.customFetch]: async (url, { method, headers }) =>
      toResponse(await send(url, { method, headers }, channel)),
  });
  return readReply(await toRawReply(response), channel.secrets);
}

const withoutSlash = (address: string): string => address.replace(/\/$/, '');

const tenantId = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const anyTenant = ['common', 'organizations', 'consumers'];

/** Entra's issuer for many tenants names itself with `{tenantid}`, or one tenant's ID, in its path. */
export function isTenantOf(issuer: string, named: string): boolean {
  const [asked, given] = [issuer, named].map((text) => withoutSlash(text).toLowerCase().split('/'));
  const tenant = given?.[3] ?? '';
  const standsFor =
    tenant === '{tenantid}' || (tenantId.test(tenant) && anyTenant.includes(asked?.[3] ?? ''));
  return (
    standsFor &&
    asked?.map((part, index) => (index === 3 ? tenant : part)).join('/') === given?.join('/')
  );
}

/** Reads a server's endpoints by OpenID Connect Discovery, or else by RFC 8414. */
export async function discover(
  address: string,
  allowHttp: boolean | undefined,
  channel: Channel,
): Promise<Discovered> {
  // People paste the address of the document as often as the issuer's.
  const asked = address.replace(/\/\.well-known\/(openid-configuration|oauth-[a-z-]+)$/, '');
  const problem = endpointProblem(asked, allowHttp);
  if (problem) throw new OAuthFailure('misconfigured', `The issuer is wrong. ${problem}`);
  const metadata = await fetchMetadata(asked, 'oidc', channel).catch((error: unknown) => {
    if (!isOAuthFailure(error) || error.kind === 'outage') throw error;
    return fetchMetadata(asked, 'oauth2', channel).catch(() => {
      // Not `refused`: that would read as a verdict on a refresh token.
      throw new OAuthFailure('unreadable', `No discovery document was found. ${error.message}`);
    });
  });

  // RFC 8414, section 3.3: a document that names another issuer must not be used.
  const stated = textOf(metadata.issuer) ?? '';
  const issuer = isTenantOf(asked, stated) ? asked : stated;
  if (withoutSlash(issuer).toLowerCase() !== withoutSlash(asked).toLowerCase()) {
    const named = excerpt(issuer, []);
    throw new OAuthFailure('unreadable', `The discovery document is for the issuer "${named}".`);
  }
  const endpoint = (name: string): string | undefined => {
    const found = textOf(metadata[name]);
    const wrong = found && endpointProblem(found, allowHttp);
    if (wrong) throw new OAuthFailure('unreadable', `The discovered ${name} is wrong. ${wrong}`);
    return found;
  };
  return {
    issuer,
    tokenEndpoint: endpoint('token_endpoint'),
    authorizationEndpoint: endpoint('authorization_endpoint'),
    deviceAuthorizationEndpoint: endpoint('device_authorization_endpoint'),
    revocationEndpoint: endpoint('revocation_endpoint'),
    requireIss: metadata.authorization_response_iss_parameter_supported === true || undefined,
  };
}

/** Fills what the settings lack. An endpoint that was typed wins over a discovered one. */
export function withDiscovered<Given extends Endpoints & { requireIss?: boolean }>(
  given: Given,
  found: Discovered,
): Given {
  return {
    ...given,
    issuer: found.issuer,
    tokenEndpoint: given.tokenEndpoint ?? found.tokenEndpoint,
    authorizationEndpoint: given.authorizationEndpoint ?? found.authorizationEndpoint,
    deviceAuthorizationEndpoint:
      given.deviceAuthorizationEndpoint ?? found.deviceAuthorizationEndpoint,
    revocationEndpoint: given.revocationEndpoint ?? found.revocationEndpoint,
    requireIss: given.requireIss ?? found.requireIss,
  };
}
