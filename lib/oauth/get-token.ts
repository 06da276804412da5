import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { snapshot } from '@/lib/config/snapshot';
import type { TokenRequest } from '@/lib/media/remote/token-source';
import { BacklotError, isBacklotError } from '@/lib/platform/errors';
import { line } from '@/lib/platform/schemas';
import { authorizeUrlOf } from './authorize/link';
import { requireReturnTo } from './authorize/return-uri';
import { defaultConnection, noSite } from './client-schema';
import { overrideKind, overrideName } from './clients/kinds';
import { addressSchema, requireTarget, targetFor, type Target } from './clients/target';
import type { Connection } from './connections/connection';
import { beginDevice } from './connections/device-step';
import { validToken } from './connections/valid-token';
import { optional } from './protocol/settings';
import type { Token } from './protocol/token-reply';

export const tokenRequest = addressSchema.omit({ client: true }).extend({
  returnTo: optional(line(2000)).describe('Where a person goes after `authorizeUrl`.'),
  rejected: optional(z.string().max(100_000)).describe('A token that the API refused.'),
});

export const tokenReply = z.object({
  accessToken: z.string(),
  tokenType: z.string(),
  expiresAt: z.string().nullable().describe('Null when the token is not known to expire.'),
  scope: z.string().describe('Separated by spaces.'),
  extra: z.record(z.string(), z.unknown()).describe('The kept reply and callback fields.'),
});

export type TokenReply = z.output<typeof tokenReply>;

function toReply({ accessToken, tokenType, expiresAt, scope, extra }: Token): TokenReply {
  const expiry = expiresAt === null ? null : new Date(expiresAt).toISOString();
  return { accessToken, tokenType, expiresAt: expiry, scope, extra };
}

function authorizationRequired(target: Target, held: Connection, returnTo?: string): BacklotError {
  const { device, failure } = held;
  const ask = `A person has to authorize the connection "${target.connection}". Send them to authorizeUrl.`;
  const extra = {
    authorizeUrl: authorizeUrlOf(target, returnTo),
    userCode: device?.userCode,
    verificationUri: device?.verificationUri,
    intervalSeconds: device?.intervalSeconds,
  };
  const detail = failure ? `${failure.message} ${ask}` : ask;
  return new BacklotError('conflict', 'authorization_required', detail, { extra });
}

/** Hands an app a valid access token, or says what stands in the way. */
export const getToken = guarded({
  permission: 'oauth.tokens',
  input: tokenRequest.extend({ client: z.string() }),
  async run(actor, input): Promise<TokenReply> {
    const target = targetFor(actor, input);
    const returnTo = input.returnTo && requireReturnTo(target.settings, input.returnTo);
    const { token, connection } = await validToken(target, input.rejected);
    if (token) return toReply(token);
    if (target.settings.flow !== 'device')
      throw authorizationRequired(target, connection, returnTo);

    const after = await beginDevice(target, connection);
    if (after.token && !after.device) return toReply(after.token);
    throw authorizationRequired(target, after, returnTo);
  },
});

/**
 * The token with which a remote source is read. Its errors reach whoever asks for an image, so
 * they hold neither a link to authorize with nor the server's words.
 */
export async function tokenForSource({ client, site, rejected }: TokenRequest): Promise<string> {
  // A site without credentials of its own reads with the shared connection.
  const own = site !== undefined && snapshot(overrideKind).has(overrideName(client, site));
  const detail = `The OAuth2 client "${client}" has no token to read with. Its page says why.`;
  try {
    const address = { client, site: own ? site : noSite, connection: defaultConnection };
    const { token } = await validToken(requireTarget(address), rejected);
    if (token) return token.accessToken;
  } catch (error) {
    if (!isBacklotError(error)) throw error;
    if (error.kind === 'unavailable') {
      const { retryAfterSeconds } = error;
      throw new BacklotError('unavailable', 'source_token', detail, { retryAfterSeconds });
    }
  }
  throw new BacklotError('upstream', 'source_token', detail);
}
