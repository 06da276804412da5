import PQueue from 'p-queue';
import { findTarget, type Target } from '@/lib/oauth/clients/target';
import { db, type Rows } from '@/lib/platform/database/db';
import { log } from '@/lib/platform/log';
import { addressOf, toConnection, type Connection } from './connection';
import { pollDevice, retryDevice } from './device-step';
import { settleRefresh } from './store-safely';
import { renew } from './renew';
import { tryRevocation } from './revocation';
import { dueAtOf, renewAt } from './schedule';
import { underLease } from './under-lease';

const after = (milliseconds: number): Date => new Date(Date.now() + milliseconds);

async function postpone(row: Rows.OauthConnection, dueAt: Date | null): Promise<void> {
  const where = { id: row.id, version: row.version, dueAt: row.dueAt };
  await db().oauthConnection.updateMany({ where, data: { dueAt } });
}

async function ask(target: Target, held: Connection): Promise<unknown> {
  if (held.device && held.device.nextPollAt <= Date.now()) return pollDevice(target);
  const isSettled = (now: Connection): boolean =>
    (renewAt(target.settings, now) ?? Infinity) > Date.now();
  if (target.settings.flow === 'device' && !held.token) return retryDevice(target, isSettled);
  return underLease(target, isSettled, (now) => renew(target, now));
}

async function tend(row: Rows.OauthConnection): Promise<unknown> {
  const held = await toConnection(row);
  if (held.sender) return (await settleRefresh(row.id, held.sender)) || postpone(row, after(2000));
  if (row.state === 'revoking') return tryRevocation(row.id, row.version);
  const target = findTarget(addressOf(row));
  // It is suspended, or this node was started without the config file.
  if (target?.identity !== row.identity) return postpone(row, after(3_600_000));
  const dueAt = dueAtOf(target.settings, held);
  return !dueAt || dueAt.getTime() > Date.now() ? postpone(row, dueAt) : ask(target, held);
}

const dueNow = () => ({ dueAt: { lte: new Date() } });

export async function isAnyConnectionDue(): Promise<boolean> {
  const select = { id: true };
  return (await db().oauthConnection.findFirst({ where: dueNow(), select })) !== null;
}

/**
 * Refreshes idle connections, retries failing ones and revocations, and polls pending device codes.
 * Every node may run it at once.
 */
export async function tendConnections(stopping?: AbortSignal): Promise<void> {
  const due = await db().oauthConnection.findMany({
    where: dueNow(),
    orderBy: { dueAt: 'asc' },
    take: 50,
  });
  const tasks = due.map((row) => async () => {
    if (stopping?.aborted) return;
    await tend(row).catch(async (err: unknown) => {
      log().error({ err, connection: row.id }, 'Could not look after an OAuth2 connection');
      await postpone(row, after(60_000));
    });
  });
  await new PQueue({ concurrency: 4 }).addAll(tasks);
}
