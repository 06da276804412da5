import PQueue from 'p-queue';
import { findTarget } from '@/lib/oauth/clients/target';
import { db, type Rows } from '@/lib/platform/database/db';
import { log } from '@/lib/platform/log';
import { dueAtOf, keepAliveAt, toConnection, type Connection } from './connection';
import { pollDevice } from './device-step';
import { renew } from './renew';
import { underLease } from './under-lease';

const inAnHour = (): Date => new Date(Date.now() + 3_600_000);

async function postpone({ id, version }: Rows.OauthConnection, dueAt: Date | null): Promise<void> {
  await db().oauthConnection.updateMany({ where: { id, version }, data: { dueAt } });
}

async function tend(row: Rows.OauthConnection): Promise<void> {
  const target = findTarget({ ...row, connection: row.name });
  // Kept, not dropped: this node may only have been started without the config file.
  if (target?.identity !== row.identity) return postpone(row, inAnHour());
  const held = await toConnection(row);
  const dueAt = dueAtOf(target, held);
  if (!dueAt || dueAt.getTime() > Date.now()) return postpone(row, dueAt);
  if (held.device) return void (await pollDevice(target));
  const isSettled = (now: Connection): boolean =>
    (keepAliveAt(target, now) ?? Infinity) > Date.now();
  await underLease(target, isSettled, (now) => renew(target, now));
}

/** Refreshes idle connections and polls pending device codes. Every node may run it at once. */
export async function tendConnections(stopping?: AbortSignal): Promise<void> {
  const due = await db().oauthConnection.findMany({
    where: { dueAt: { lte: new Date() } },
    orderBy: { dueAt: 'asc' },
    take: 200,
  });
  const tasks = due.map((row) => async () => {
    if (stopping?.aborted) return;
    await tend(row).catch(async (err: unknown) => {
      log().error({ err, connection: row.id }, 'Could not look after an OAuth2 connection');
      await postpone(row, new Date(Date.now() + 60_000));
    });
  });
  await new PQueue({ concurrency: 4 }).addAll(tasks);
}
