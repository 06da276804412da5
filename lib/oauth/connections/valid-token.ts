import { requireTarget, type Target } from '@/lib/oauth/clients/target';
import { refusedPart } from '@/lib/oauth/protocol/refusal';
import { defaultReuseMarginSeconds, isInteractive } from '@/lib/oauth/protocol/settings';
import { isFresh, type Token } from '@/lib/oauth/protocol/token-reply';
import { processWide } from '@/lib/platform/process-wide';
import { readConnection, rememberedConnection, type Connection } from './connection';
import { toError } from './outcome';
import { renew } from './renew';
import { hasEnded } from './schedule';
import { underLease } from './under-lease';

interface Answer {
  /** Absent when there is none to hand out; `connection` says why. */
  token?: Token;
  connection: Connection;
}

const flights = processWide('oauth.flights', () => new Map<string, Promise<Answer>>());

function reusable(target: Target, connection: Connection, rejected?: string): Token | undefined {
  const { token, failure } = connection;
  const margin = target.settings.reuseMarginSeconds ?? defaultReuseMarginSeconds;
  if (!token || refusedPart(failure) === 'grant' || token.accessToken === rejected)
    return undefined;
  return isFresh(token, margin) ? token : undefined;
}

async function fly(target: Target, rejected?: string): Promise<Answer> {
  const { obtainedAt } = await readConnection(target);
  // A token obtained while we waited is the answer even if it lives less than the margin.
  const tokenOf = (now: Connection): Token | undefined =>
    now.token && now.obtainedAt !== obtainedAt && isFresh(now.token, 0)
      ? now.token
      : reusable(target, now, rejected);
  const isSettled = (now: Connection): boolean =>
    tokenOf(now) !== undefined ||
    (now.retryAt ?? 0) > Date.now() ||
    ((!now.token || hasEnded(now)) && isInteractive(target.settings.flow));

  let renewed = false;
  const connection = await underLease(target, isSettled, (held) => {
    renewed = true;
    return renew(target, held);
  });
  if (!connection) return fly(requireTarget(target), rejected);
  const token = renewed && !connection.failure ? connection.token : tokenOf(connection);
  return { token, connection };
}

/**
 * A connection's valid token. Without one, a person has to authorize; any other failure is thrown.
 * Callers in this process share a flight, and the flights of all processes share a lease.
 */
export async function validToken(target: Target, rejected?: string): Promise<Answer> {
  // Memory may lag behind the token that was rejected, and would then offer an older one still.
  if (rejected === undefined) {
    const connection = await rememberedConnection(target);
    const token = connection && reusable(target, connection);
    if (token) return { token, connection };
  }
  const key = JSON.stringify([target.id, target.identity, rejected]);
  let flight = flights().get(key);
  if (!flight) {
    flight = fly(target, rejected).finally(() => flights().delete(key));
    flights().set(key, flight);
  }
  const answer = await flight;
  const { failure, retryAt } = answer.connection;
  if (answer.token || !failure) return answer;
  // No consent can succeed while the server refuses the client itself.
  const mayHelp = failure.kind === 'refused' && refusedPart(failure) !== 'client';
  const needsPerson = !answer.connection.token || mayHelp;
  if (needsPerson && isInteractive(target.settings.flow)) return answer;
  throw toError(failure, retryAt);
}
