import { converse } from '@/lib/oauth/clients/converse';
import type { Target } from '@/lib/oauth/clients/target';
import { isOAuthFailure, OAuthFailure } from '@/lib/oauth/protocol/failure';
import { renewToken } from '@/lib/oauth/protocol/grants';
import { refusedPart } from '@/lib/oauth/protocol/refusal';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import type { Connection, Holdings } from './connection';
import { failed, obtained, storeOutcome, type Outcome } from './outcome';
import { refreshSafely } from './store-safely';

function notRenewed(target: Target, kept: Holdings, cause: OAuthFailure): Outcome {
  const outcome = failed(kept, cause);
  // There is nothing to back off from: the next request is a person's.
  if (isInteractive(target.settings.flow) && refusedPart(cause) === 'grant') {
    outcome.held.retryAt = undefined;
  }
  return outcome;
}

async function ask(target: Target, held: Connection, exchanges: Exchange[]): Promise<Outcome> {
  if (isInteractive(target.settings.flow) && !held.token?.refreshToken) {
    const reason = 'The access token has ended, and the server gave no refresh token.';
    const cause = new OAuthFailure('refused', reason, { error: 'no_refresh_token' });
    return notRenewed(target, { ...held, token: undefined }, cause);
  }
  try {
    const token = await renewToken(await converse(target, exchanges), held.token);
    const outcome = held.token
      ? obtained(token, 'refreshed', 'Renewed the token.')
      : obtained(token, 'obtained', 'Got a token.');
    outcome.held.device = held.device;
    return outcome;
  } catch (error) {
    if (!isOAuthFailure(error)) throw error;
    return notRenewed(target, held, error);
  }
}

/**
 * Gets the successor of a connection's token and stores what came of it, under the caller's lease.
 * Gives nothing when the caller has to look at the connection again.
 */
export async function renew(target: Target, held: Connection): Promise<Connection | undefined> {
  const { rowId, version } = held;
  const refreshToken = held.token?.refreshToken;
  if (rowId && refreshToken) {
    const row = { rowId, version, refreshToken };
    return refreshSafely(target, row, (exchanges) => ask(target, held, exchanges));
  }
  const exchanges: Exchange[] = [];
  return storeOutcome(target, await ask(target, held, exchanges), { version, exchanges });
}
