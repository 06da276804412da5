import * as oauth from 'oauth4webapi';
import { addAuthorizeParams } from './authorization-code';
import { endpointOf, type Conversation } from './conversation';
import { parseWebUrl } from './endpoints';
import { isOAuthFailure, OAuthFailure } from './failure';
import { secondsOf } from './lifetime';
import { readReply, textOf } from './reply';
import { prepare, requestToken, scopeParam } from './requests';
import type { Token } from './token-reply';
import { toRawReply } from './transport';

/** A device grant that waits for a person. Times are milliseconds since 1970. */
export interface DeviceGrant {
  deviceCode: string;
  userCode: string;
  verificationUri: string;
  /** The same page with the code filled in. */
  verificationUriComplete?: string;
  expiresAt: number;
  intervalSeconds: number;
  nextPollAt: number;
}

/** People are sent to this address, so it has to be a web page. */
function webAddress(value: unknown): string | undefined {
  return parseWebUrl(textOf(value) ?? '')?.href;
}

/** RFC 8628, sections 3.1 and 3.2. */
export async function startDeviceGrant(conversation: Conversation): Promise<DeviceGrant> {
  const url = endpointOf(conversation, 'deviceAuthorizationEndpoint');
  const [server, client, proof, options] = await prepare(conversation, url);
  const params = new URLSearchParams(scopeParam(conversation));
  addAuthorizeParams(params, conversation.client);
  const response = await oauth.deviceAuthorizationRequest(server, client, proof, params, options);
  const fields = readReply(await toRawReply(response), conversation.secrets);
  const deviceCode = textOf(fields.device_code);
  const userCode = textOf(fields.user_code);
  // Google calls it `verification_url`.
  const verificationUri = webAddress(fields.verification_uri ?? fields.verification_url);
  if (!deviceCode || !userCode || !verificationUri) {
    throw new OAuthFailure('unreadable', 'The reply lacks a code or a verification address.');
  }
  return {
    deviceCode,
    userCode,
    verificationUri,
    verificationUriComplete: webAddress(fields.verification_uri_complete),
    expiresAt: Date.now() + (secondsOf(fields.expires_in) ?? 600) * 1000,
    intervalSeconds: Math.max(secondsOf(fields.interval) ?? 5, 1),
    nextPollAt: Date.now(),
  };
}

/** Asks once whether the person has approved (section 3.5): the token, or the grant to wait on. */
export async function pollDeviceGrant(
  conversation: Conversation,
  grant: DeviceGrant,
): Promise<Token | DeviceGrant> {
  try {
    return await requestToken(conversation, {
      grant_type: 'urn:ietf:params:oauth:grant-type:device_code',
      device_code: grant.deviceCode,
    });
  } catch (error) {
    const code = isOAuthFailure(error) ? error.error : undefined;
    if (code !== 'authorization_pending' && code !== 'slow_down') throw error;
    const intervalSeconds = grant.intervalSeconds + (code === 'slow_down' ? 5 : 0);
    return { ...grant, intervalSeconds, nextPollAt: Date.now() + intervalSeconds * 1000 };
  }
}
