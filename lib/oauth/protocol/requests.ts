import * as oauth from 'oauth4webapi';
import { messageOf } from '@/lib/platform/errors';
import { clientAuthentication } from './client-auth';
import { endpointOf, type Conversation } from './conversation';
import { fillPlaceholders, parseWebUrl } from './endpoints';
import { isOAuthFailure, OAuthFailure } from './failure';
import { excerpt, isSecretField } from './redact';
import { readReply, textOf, type RawReply } from './reply';
import type { Settings } from './settings';
import { toToken, type Token } from './token-reply';
import { findTokenRequest, type TokenRequestFunction } from './token-requests';
import { send, toRawReply, toResponse, unreachable } from './transport';

type Params = Record<string, string>;
type Options = oauth.HttpRequestOptions<'POST', URLSearchParams>;

/** Values are filled in at the last moment, so that `{clientSecret}` is never stored in one. */
function filled({ client }: Conversation, given: Params = {}): Params {
  const { placeholders, clientId, clientSecret = '' } = client;
  const values = { ...placeholders, clientId, clientSecret };
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, fillPlaceholders(value, values)]),
  );
}

/** The arguments that every authenticated request of oauth4webapi takes. */
export async function prepare(
  conversation: Conversation,
  url: string,
): Promise<[oauth.AuthorizationServer, oauth.Client, oauth.ClientAuth, Options]> {
  const { client, secrets } = conversation;
  const server = {
    // The audience of a client assertion: servers that publish no issuer expect their endpoint.
    issuer: client.issuer ?? url,
    token_endpoint: url,
    revocation_endpoint: url,
    device_authorization_endpoint: url,
  };
  const options: Options = {
    // `endpointOf` has applied our own rule, which lets loopback through.
    [oauth.allowInsecureRequests]: true,
    [oauth.customFetch]: async (address, { method, headers: standard, body: form }) => {
      for (const [name, value] of form) if (isSecretField(name)) secrets.push(value);
      const json = client.bodyFormat === 'json';
      const headers = new Headers(standard);
      if (json) headers.set('content-type', 'application/json');
      for (const pair of Object.entries(filled(conversation, client.headers))) headers.set(...pair);
      const body = json ? JSON.stringify(Object.fromEntries(form)) : form.toString();
      const outgoing = { method, headers: Object.fromEntries(headers), body };
      return toResponse(await send(address, outgoing, conversation));
    },
  };
  const authentication = await clientAuthentication(client, secrets);
  return [server, { client_id: client.clientId }, authentication, options];
}

export function scopeParam({ client }: Conversation): Params {
  const scope = client.scopes.join(client.scopeSeparator ?? ' ');
  return scope ? { scope } : {};
}

/** The region that a token came from, or else the one that its callback named. */
export function regionOf({ regionField }: Settings, token: Partial<Token> = {}): string | null {
  if (token.region !== undefined) return token.region;
  return (regionField && textOf(token.extra?.[regionField])) || null;
}

/** Moves an endpoint to a region, if the client lists that region. */
export function inRegion({ client }: Conversation, address: string, named: string | null): string {
  if (!named) return address;
  const origin = parseWebUrl(named)?.origin;
  if (!client.regionOrigins?.some((listed) => new URL(listed).origin === origin)) {
    const region = excerpt(named, []);
    throw new OAuthFailure('misconfigured', `The region "${region}" is not in regionOrigins.`);
  }
  const { pathname, search } = new URL(address);
  return `${origin}${pathname}${search}`;
}

function extensionOf({ client, request }: Conversation): TokenRequestFunction | undefined {
  if (request || !client.tokenRequest) return request;
  const found = findTokenRequest(client.tokenRequest);
  if (found) return found.request;
  throw new OAuthFailure('misconfigured', `No token request is named "${client.tokenRequest}".`);
}

async function ask(conversation: Conversation, url: string, params: Params): Promise<RawReply> {
  const { client, signal, secrets } = conversation;
  const standard = async ({ grant_type: type = '', ...rest }: Params): Promise<Response> => {
    const [server, identity, proof, options] = await prepare(conversation, url);
    return oauth.genericTokenEndpointRequest(server, identity, proof, type, rest, options);
  };
  const extension = extensionOf(conversation);
  if (!extension) return toRawReply(await standard(params));

  const replace = async (): Promise<RawReply> => {
    const answer = await extension({ params, client, url, send: standard, signal });
    if (answer instanceof Response) return toRawReply(answer);
    return { status: 200, body: JSON.stringify(answer ?? null) };
  };
  try {
    signal.throwIfAborted();
    // An extension that ignores the signal must still not outlast the lease.
    return await new Promise<RawReply>((resolve, reject) => {
      signal.addEventListener('abort', reject, { once: true });
      replace().then(resolve, reject);
    });
  } catch (error) {
    if (isOAuthFailure(error)) throw error;
    if (signal.aborted) throw unreachable(url, error, conversation);
    const reason = excerpt(messageOf(error), secrets);
    throw new OAuthFailure('outage', `The custom token request failed (${reason}).`);
  }
}

/** Sends one grant to the token endpoint and reads the token in the reply. */
export async function requestToken(
  conversation: Conversation,
  grant: Params,
  previous?: Partial<Token>,
): Promise<Token> {
  const { client, secrets } = conversation;
  const apart = grant.grant_type === 'refresh_token' && client.refreshEndpoint;
  const endpoint = endpointOf(conversation, apart ? 'refreshEndpoint' : 'tokenEndpoint');
  const params = { ...filled(conversation, client.tokenParams), ...grant };
  for (const [name, value] of Object.entries(grant)) if (isSecretField(name)) secrets.push(value);
  if (previous?.accessToken) secrets.push(previous.accessToken);
  // The lifetime began no earlier than this, so counting from here never overstates it.
  const requestedAt = Date.now();
  const region = regionOf(client, previous);
  const reply = await ask(conversation, inRegion(conversation, endpoint, region), params);
  const token = toToken(readReply(reply, secrets, grant.grant_type), client, requestedAt, previous);
  return region ? { ...token, region } : token;
}
