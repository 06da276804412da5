import { converse } from '@/lib/oauth/clients/converse';
import type { Target } from '@/lib/oauth/clients/target';
import { isOAuthFailure, OAuthFailure } from '@/lib/oauth/protocol/failure';
import { renewToken } from '@/lib/oauth/protocol/grants';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { processWide } from '@/lib/platform/process-wide';
import type { Connection } from './connection';
import { failed, obtained, storeOutcome, type Outcome } from './outcome';

/** Tokens that the server gave while the database was down. The old refresh token may be spent. */
const unsaved = processWide(
  'oauth.unsaved',
  () => new Map<string, { version: number; outcome: Outcome }>(),
);

/** These say nothing against the grant, so a mistyped secret does not cost everyone's connection. */
const aboutTheClient = new Set(['invalid_client', 'incorrect_client_credentials']);

function lose(target: Target, held: Connection, refusal: OAuthFailure): Outcome {
  const outcome = failed({ ...held, token: undefined }, refusal);
  // There is nothing to back off from: the next request is a person's.
  if (isInteractive(target.settings.flow)) outcome.held.retryAt = undefined;
  return outcome;
}

async function ask(target: Target, held: Connection, exchanges: Exchange[]): Promise<Outcome> {
  if (isInteractive(target.settings.flow) && !held.token?.refreshToken) {
    const reason = 'The access token has ended, and the server gave no refresh token.';
    return lose(target, held, new OAuthFailure('refused', reason, { error: 'no_refresh_token' }));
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
    const lost = error.kind === 'refused' && !aboutTheClient.has(error.error ?? '');
    return lost ? lose(target, held, error) : failed(held, error);
  }
}

/**
 * Gets the successor of a connection's token and stores what came of it, under the caller's lease.
 * Gives nothing when the caller has to look at the connection again.
 */
export async function renew(target: Target, held: Connection): Promise<Connection | undefined> {
  const { version } = held;
  const exchanges: Exchange[] = [];
  const earlier = unsaved().get(target.id);
  const late = earlier?.version === version ? earlier.outcome : undefined;
  const outcome = late ?? (await ask(target, held, exchanges));
  if (held.token && !outcome.held?.failure) unsaved().set(target.id, { version, outcome });
  const stored = await storeOutcome(target, outcome, { version, exchanges });
  unsaved().delete(target.id);
  return late ? undefined : stored;
}
