import { testConnection } from '@/lib/oauth/client-schema';
import { findTarget, type Target } from '@/lib/oauth/clients/target';
import { readingOf, type OAuthFailure } from '@/lib/oauth/protocol/failure';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import type { Token } from '@/lib/oauth/protocol/token-reply';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { BacklotError } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { transaction } from '@/lib/platform/transaction';
import { recordActivity, type Happening } from './activity';
import {
  readConnection,
  removeConnection,
  writeConnection,
  type Connection,
  type Failure,
  type Holdings,
} from './connection';
import { cancelRevocations } from './revocation';
import { hasEnded } from './schedule';

const earlierGrant = 'The earlier grant was not revoked, and may still be live at the provider.';

/** What an exchange with the server leaves behind. */
export interface Outcome {
  /** Absent when the connection stays as it is. */
  held?: Holdings;
  happening?: Happening;
}

export function obtained(token: Token, kind: Happening['kind'], detail: string): Required<Outcome> {
  return { held: { token, obtainedAt: Date.now() }, happening: { kind, detail } };
}

export function failureHappening(failure: OAuthFailure): Happening {
  return { kind: 'failed', detail: failure.message, reading: readingOf(failure) };
}

/** Backs off for 1, 2, 4 … 60 seconds, or for up to five minutes if the server asks for it. */
export function failed(kept: Holdings, cause: OAuthFailure): Required<Outcome> {
  const { kind, message, error, status, grantType, retryAfterSeconds = 0 } = cause;
  const count = (kept.failure?.count ?? 0) + 1;
  const seconds = Math.max(Math.min(2 ** (count - 1), 60), Math.min(retryAfterSeconds, 300));
  const failure = { kind, message, error, status, grantType, count, at: Date.now() };
  const held = { ...kept, failure, retryAt: Date.now() + seconds * 1000 };
  return { held, happening: failureHappening(cause) };
}

/** A failure as the answer to an app that wanted a token. */
export function toError(failure: Omit<Failure, 'count'>, retryAt = 0): BacklotError {
  const detail = `${failure.message} ${readingOf(failure)}`;
  const extra = { serverError: failure.error, serverStatus: failure.status };
  if (failure.kind === 'misconfigured') {
    return new BacklotError('conflict', 'client_incomplete', failure.message);
  }
  const retryAfterSeconds = Math.max(Math.ceil((retryAt - Date.now()) / 1000), 1);
  const options = { extra, retryAfterSeconds };
  if (failure.kind === 'outage') {
    return new BacklotError('unavailable', 'server_unavailable', detail, options);
  }
  const code = failure.kind === 'refused' ? 'token_refused' : 'unreadable_reply';
  return new BacklotError('upstream', code, detail, options);
}

function passedTest({ settings }: Target, { refreshToken, expiresAt }: Token): Happening {
  const willLapse = isInteractive(settings.flow) && !refreshToken && expiresAt !== null;
  const reading =
    'No refresh token came with it, so a person has to connect again whenever it ends. Most servers give one only for a scope such as offline_access.';
  return { kind: 'tested', detail: 'The server gave a token.', ...(willLapse && { reading }) };
}

async function recordTest(target: Target, outcome: Outcome, exchanges: Exchange[]): Promise<void> {
  const { held, happening } = outcome;
  if (held?.device) await writeConnection(target, { device: held.device });
  else await removeConnection(target);
  if (!happening) return;
  const result = held?.token ? passedTest(target, held.token) : happening;
  await recordActivity(target, { ...result, exchanges });
}

/**
 * Stores an outcome, unless the client has changed its identity meanwhile or the connection is no
 * longer at `version`: what was revoked or replaced during a request must stay so.
 */
export function storeOutcome(
  target: Target,
  outcome: Outcome,
  { version, exchanges = [] }: { version?: number; exchanges?: Exchange[] } = {},
): Promise<Connection | undefined> {
  const { held, happening } = outcome;
  return transaction(async () => {
    if (findTarget(target)?.identity !== target.identity) return undefined;
    const current = await readConnection(target);
    if (version !== undefined && current.version !== version) return undefined;
    if (target.connection === testConnection) {
      await recordTest(target, outcome, exchanges);
      return { ...current, device: undefined, ...held };
    }
    if (happening?.kind === 'failed') {
      const { client, site, connection } = target;
      log().warn(
        { client, site, connection, reason: happening.detail },
        'An OAuth2 request failed',
      );
      await recordActivity(target, { ...happening, exchanges });
    } else if (happening) {
      const mayBeLive =
        happening.kind === 'connected' && current.token?.refreshToken && !hasEnded(current);
      const detail = mayBeLive ? `${happening.detail} ${earlierGrant}` : happening.detail;
      await recordActivity(target, { ...happening, detail });
    }
    if (happening?.kind === 'connected' || happening?.kind === 'shared')
      await cancelRevocations(target);
    return held ? writeConnection(target, held) : current;
  });
}
