import * as oauth from 'oauth4webapi';
import { endpointOf, type Conversation } from './conversation';
import { missingEndpoints } from './endpoints';
import { isOAuthFailure } from './failure';
import { refusedPart } from './refusal';
import { decodeFields, readReply } from './reply';
import { inRegion, prepare, regionOf } from './requests';
import type { Settings } from './settings';
import type { Token } from './token-reply';
import { toRawReply } from './transport';

/** A client that names this endpoint needs no `revocationFormat`. */
const intuit = 'https://developer.api.intuit.com/v2/oauth2/tokens/revoke';

/** Whether there is a revocation endpoint, or discovery may yet find one. */
export function mayRevoke(settings: Settings): boolean {
  return settings.revocationEndpoint !== undefined || missingEndpoints(settings).length > 0;
}

function isUnknownToken(error: unknown): boolean {
  return (
    isOAuthFailure(error) && (error.error === 'invalid_token' || refusedPart(error) === 'grant')
  );
}

/** Revokes both tokens (RFC 7009). False when the server has no endpoint for it. */
export async function revokeToken(conversation: Conversation, token: Token): Promise<boolean> {
  const { client, secrets } = conversation;
  if (!client.revocationEndpoint) return false;
  const format = client.revocationFormat ?? (client.revocationEndpoint === intuit && 'json-basic');
  const isJson = format === 'json-basic';
  const endpoint = endpointOf(conversation, 'revocationEndpoint');
  const url = inRegion(conversation, endpoint, regionOf(client, token));
  const sending = isJson ? ({ bodyFormat: 'json', clientAuth: 'basic-raw' } as const) : {};
  const [server, identity, proof, options] = await prepare(
    { ...conversation, client: { ...client, ...sending } },
    url,
  );
  const revoke = async (value: string, hint: string): Promise<void> => {
    const sent = isJson ? options : { ...options, additionalParameters: { token_type_hint: hint } };
    const response = await oauth.revocationRequest(server, identity, proof, value, sent);
    const reply = await toRawReply(response);
    try {
      // A success may have any body, or none, but one that holds an error is a refusal.
      if (!response.ok || decodeFields(reply.body)) readReply(reply, secrets);
    } catch (error) {
      // RFC 7009, section 2.2: a token that is no longer valid needs no revoking.
      if (!isUnknownToken(error)) throw error;
    }
  };
  if (token.refreshToken) await revoke(token.refreshToken, 'refresh_token');
  if (token.refreshToken && isJson) return true;
  await revoke(token.accessToken, 'access_token').catch((error: unknown) => {
    // Most servers end the access token with its grant, and some then call it unknown.
    if (!token.refreshToken) throw error;
  });
  return true;
}
