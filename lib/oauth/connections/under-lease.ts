import { setTimeout as sleep } from 'node:timers/promises';
import type { Target } from '@/lib/oauth/clients/target';
import { timeoutMsOf } from '@/lib/oauth/protocol/conversation';
import { BacklotError } from '@/lib/platform/errors';
import { withLease } from '@/lib/platform/lease';
import { processWide } from '@/lib/platform/process-wide';
import { readConnection, type Connection } from './connection';
import { settleRefresh } from './store-safely';

const running = processWide('oauth.leaseWork', () => new Set<Promise<unknown>>());

/** Longer than any request made under the lease may take. */
function leaseMsOf(target: Target): number {
  return timeoutMsOf(target.settings) + 2000;
}

/**
 * Runs `work` while no other process works on the connection, unless `isSettled` first finds that
 * there is no need, as when another has just done it. `work` gives nothing when it was overtaken.
 */
export async function underLease(
  target: Target,
  isSettled: (connection: Connection) => boolean,
  work: (connection: Connection) => Promise<Connection | undefined>,
): Promise<Connection | undefined> {
  async function attempt(): Promise<Connection | undefined | 'busy'> {
    const job = readConnection(target).then<Connection | undefined | 'busy'>((now) =>
      isSettled(now) ? now : now.sender ? 'busy' : work(now),
    );
    running().add(job);
    return job.finally(() => running().delete(job));
  }

  const leaseMs = leaseMsOf(target);
  const giveUpAt = Date.now() + 3 * leaseMs;
  for (let pause = 20; Date.now() < giveUpAt; pause = Math.min(pause * 1.5, 200)) {
    const seen = await readConnection(target);
    if (isSettled(seen)) return seen;
    // A lease also runs out when its holder cannot reach the database, but the row still names it.
    const { rowId = '', sender } = seen;
    if (sender && (await settleRefresh(rowId, sender))) continue;
    const leased = !sender && (await withLease(`oauth:${target.id}`, leaseMs, attempt));
    if (!leased || !leased.held) await sleep(pause);
    else if (leased.value !== 'busy') return leased.value;
  }
  const detail = 'Another process is still working on this connection.';
  throw new BacklotError('unavailable', 'connection_busy', detail, { retryAfterSeconds: 1 });
}

/** A refresh that is broken off may lose the only copy of a rotated refresh token. */
export async function finishLeasedWork(): Promise<void> {
  await Promise.allSettled(running());
}
