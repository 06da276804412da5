import { processWide } from '@/lib/platform/process-wide';
import { decodeFields, type Fields } from './reply';
import type { Secrets, Settings } from './settings';

export interface TokenRequestContext {
  /** What the standard request would send: `grant_type`, and `code`, `refresh_token` or the like. */
  params: Record<string, string>;
  /** The client, with its secrets and with the site's overrides and placeholders applied. */
  client: Settings & Secrets;
  /** The token endpoint, or the refresh URL for a refresh. */
  url: string;
  /** Sends the standard request with these parameters, authenticated as the client. */
  send(params: Record<string, string>): Promise<Response>;
  /** Pass it to a `fetch` of your own, so that the request ends before its lease does. */
  signal: AbortSignal;
}

/** Answers with the server's reply, or with the fields of a standard one. */
export type TokenRequestFunction = (context: TokenRequestContext) => Promise<Response | Fields>;

/** Replaces the token request of the clients that name it in `tokenRequest`. */
export interface TokenRequest {
  name: string;
  label: string;
  request: TokenRequestFunction;
}

/** Facebook has no refresh tokens; a token that is still valid is traded for the next one. */
const facebook: TokenRequest = {
  name: 'facebook',
  label: 'Facebook: renew by trading the access token',
  async request({ params, send }) {
    const held = params.refresh_token;
    const response = await send(
      held ? { grant_type: 'fb_exchange_token', fb_exchange_token: held } : params,
    );
    const fields = response.ok ? decodeFields(await response.clone().text()) : undefined;
    if (!fields) return response;
    return { ...fields, refresh_token: fields.access_token, refresh_expires_in: fields.expires_in };
  },
};

const registry = processWide('oauth.tokenRequests', () => new Map([[facebook.name, facebook]]));

export function registerTokenRequest(tokenRequest: TokenRequest): void {
  if (registry().has(tokenRequest.name)) {
    throw new Error(`There is already a token request named "${tokenRequest.name}".`);
  }
  registry().set(tokenRequest.name, tokenRequest);
}

export function findTokenRequest(name: string): TokenRequest | undefined {
  return registry().get(name);
}

export function listTokenRequests(): Pick<TokenRequest, 'name' | 'label'>[] {
  return Array.from(registry().values(), ({ name, label }) => ({ name, label }));
}
