import { refusedPart } from '@/lib/oauth/protocol/refusal';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import type { OAuthClient } from '@/lib/oauth/client-schema';
import type { ConnectionState, Holdings } from './connection';

/** The `retryAt` with which a save asks for a try now, whatever came of the last one. */
export const atOnce = 0;

/** The server has said that the grant is over. Its refresh token is kept, but no longer sent. */
export function hasEnded({ failure, retryAt }: Holdings): boolean {
  return refusedPart(failure) === 'grant' && retryAt !== atOnce;
}

/** The server refused the refresh, and a person's new consent may help. */
export function isGrantRefused({ failure }: Holdings): boolean {
  const isOfRefresh = failure?.kind === 'refused' && failure.grantType === 'refresh_token';
  return isOfRefresh && refusedPart(failure) !== 'client';
}

/** No code can be approved while the server refuses the client itself. */
function isDeviceRefused({ flow }: OAuthClient, { failure }: Holdings): boolean {
  return flow === 'device' && refusedPart(failure) === 'client';
}

export function stateOf(settings: OAuthClient, held: Holdings): ConnectionState {
  const { token, device, failure } = held;
  const mayWork = token && refusedPart(failure) !== 'grant';
  if (mayWork || !isInteractive(settings.flow)) return failure ? 'failing' : 'connected';
  if (isDeviceRefused(settings, held)) return 'failing';
  return device ? 'pending' : 'authorization_required';
}

/** No caller is waiting for the background job, so its pause after failures may grow to an hour. */
export function backgroundRetryAt({ failure, retryAt = atOnce }: Holdings): number {
  if (!failure || retryAt === atOnce) return atOnce;
  return retryAt + Math.min((failure.count - 1) ** 2 * 10_000, 3_600_000);
}

/** When the background job should ask the server: to heal a failure, or so that no grant lapses. */
export function renewAt(settings: OAuthClient, held: Holdings): number | undefined {
  const { token, obtainedAt = 0, failure, retryAt } = held;
  const { flow, keepAliveHours = 24 } = settings;
  if (isInteractive(flow) && !token?.refreshToken && !isDeviceRefused(settings, held)) {
    // Such a connection ends with its token, and should not be shown as working afterwards.
    return token?.expiresAt ?? undefined;
  }
  if (hasEnded(held)) return undefined;
  if (failure || retryAt === atOnce) return backgroundRetryAt(held);
  if (!token?.refreshToken || flow === 'client-credentials' || keepAliveHours === 0)
    return undefined;
  const idleSeconds = Math.min(keepAliveHours * 3600, (token.refreshExpiresIn ?? Infinity) / 2);
  return obtainedAt + idleSeconds * 1000;
}

export function dueAtOf(settings: OAuthClient, held: Holdings): Date | null {
  // A pending code is all that there is to ask about, unless there is a refresh token too.
  const renewal = held.device && !held.token?.refreshToken ? undefined : renewAt(settings, held);
  const due = Math.min(held.device?.nextPollAt ?? Infinity, renewal ?? Infinity);
  return due === Infinity ? null : new Date(due);
}
