import { converse } from '@/lib/oauth/clients/converse';
import { testConnection } from '@/lib/oauth/client-schema';
import { requireTarget, type Target } from '@/lib/oauth/clients/target';
import { pollDeviceGrant, startDeviceGrant, type DeviceGrant } from '@/lib/oauth/protocol/device';
import { isOAuthFailure, OAuthFailure } from '@/lib/oauth/protocol/failure';
import { refusedPart } from '@/lib/oauth/protocol/refusal';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import type { Connection, Holdings } from './connection';
import { failed, failureHappening, obtained, storeOutcome, toError, type Outcome } from './outcome';
import { saveGrant } from './store-safely';
import { isGrantRefused } from './schedule';
import { underLease } from './under-lease';

async function poll(
  target: Target,
  held: Holdings,
  device: DeviceGrant,
  exchanges: Exchange[],
): Promise<Outcome> {
  try {
    if (device.expiresAt <= Date.now()) {
      throw new OAuthFailure('refused', 'The code expired.', { error: 'expired_token' });
    }
    const answer = await pollDeviceGrant(await converse(target, exchanges), device);
    if ('deviceCode' in answer) return { held: { ...held, device: answer } };
    return obtained(answer, 'connected', 'A person approved the code.');
  } catch (error) {
    if (!isOAuthFailure(error)) throw error;
    if (error.kind === 'outage') {
      const nextPollAt = Date.now() + device.intervalSeconds * 2000;
      return { held: { ...held, device: { ...device, nextPollAt } } };
    }
    if (refusedPart(error) === 'client') return failed({ ...held, device: undefined }, error);
    return { held: { ...held, device: undefined }, happening: failureHappening(error) };
  }
}

async function begin(target: Target, held: Holdings, exchanges: Exchange[]): Promise<Outcome> {
  try {
    const device = await startDeviceGrant(await converse(target, exchanges));
    const isTest = target.connection === testConnection;
    const pending = {
      ...held,
      device,
      ...(!isGrantRefused(held) && { failure: undefined, retryAt: undefined }),
    };
    // Some servers give anyone a code, and check the secret only when asked about it.
    if (refusedPart(held.failure) === 'client') {
      const outcome = await poll(target, held, device, exchanges);
      const polled = outcome.held?.device;
      return polled ? { held: { ...pending, device: polled } } : outcome;
    }
    return {
      held: pending,
      happening: isTest ? { kind: 'started', detail: 'The server gave a code.' } : undefined,
    };
  } catch (error) {
    if (!isOAuthFailure(error)) throw error;
    return failed(held, error);
  }
}

async function step(
  target: Target,
  isSettled: (connection: Connection) => boolean,
): Promise<Connection> {
  const connection = await underLease(target, isSettled, async (held) => {
    const exchanges: Exchange[] = [];
    const outcome = await (held.device
      ? poll(target, held, held.device, exchanges)
      : begin(target, held, exchanges));
    const save = (): Promise<Connection | undefined> =>
      storeOutcome(target, outcome, { version: held.version, exchanges });
    return outcome.happening?.kind === 'connected'
      ? saveGrant(target, held, outcome, save)
      : save();
  });
  return connection ?? step(requireTarget(target), () => true);
}

/** Asks whether the person has approved, if a code is pending and the server's interval is over. */
export function pollDevice(target: Target): Promise<Connection> {
  return step(target, ({ device }) => !device || device.nextPollAt > Date.now());
}

/** Asks for a new code, to see whether the server accepts the client again. */
export function retryDevice(
  target: Target,
  isSettled: (connection: Connection) => boolean,
): Promise<Connection> {
  return step(target, (now) => now.device !== undefined || isSettled(now));
}

/** Makes sure that a code is pending, unless a token has arrived since `seen`. */
export async function beginDevice(target: Target, seen: Connection): Promise<Connection> {
  await pollDevice(target);
  const connection = await step(
    target,
    (now) =>
      now.device !== undefined ||
      (now.obtainedAt ?? 0) > (seen.obtainedAt ?? 0) ||
      ((now.retryAt ?? 0) > Date.now() && !isGrantRefused(now)),
  );
  const { device, failure, retryAt } = connection;
  if (failure && !device) throw toError(failure, retryAt);
  return connection;
}
