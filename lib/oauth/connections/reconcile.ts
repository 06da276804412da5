import { currentSettings } from '@/lib/oauth/clients/edit';
import { formerIdentityOf, identityOf } from '@/lib/oauth/clients/identity';
import { regionOf } from '@/lib/oauth/protocol/requests';
import type { Settings } from '@/lib/oauth/protocol/settings';
import { db, type Prisma } from '@/lib/platform/database/db';
import { transaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import { removeRows, updateRows, type Holdings } from './connection';
import { groupsIn, ordinaryRows, suspensionMs, withoutMarks, type Group } from './fate';
import { reschedule, retryFailing, suspend } from './review';

/** Writes each token's region into it, where version 0.1 read that from the client's `regionField`. */
async function pinRegions(where: Group, settings: Settings): Promise<number> {
  const rows = await db().oauthConnection.findMany({ where, take: 100 });
  for (const { id, sealed } of rows) {
    // A damaged row must not stop the start.
    const held = await unseal<Holdings>(sealed, id).catch(() => undefined);
    const token = held?.token && { ...held.token, region: regionOf(settings, held.token) };
    const data = { sealed: token ? seal({ ...held, token }, id) : sealed };
    await updateRows({ id }, { ...data, identity: identityOf(settings) });
  }
  return rows.length;
}

async function upgrade(group: Group, settings: Settings): Promise<void> {
  await retryFailing(group);
  if (settings.regionField) while ((await transaction(() => pinRegions(group, settings))) > 0);
  else await transaction(() => updateRows(group, { identity: identityOf(settings) }));
}

async function inStep(
  where: Prisma.OauthConnectionWhereInput,
  work: () => Promise<void>,
): Promise<void> {
  if (await db().oauthConnection.findFirst({ where, select: { id: true } }))
    await transaction(work);
}

/**
 * Brings connections in line with what no edit announces: a changed config file, an upgrade, and the
 * end of a suspension.
 */
export async function reconcileConnections(): Promise<void> {
  for (const [group] of await groupsIn({})) {
    const settings = currentSettings(group.client, group.site);
    if (settings && formerIdentityOf(settings) === group.identity) {
      await upgrade(group, settings);
      group.identity = identityOf(settings);
    }
    // Kept as it is: this process may only have been started without the config file.
    if (!settings && withoutMarks(group.identity) === group.identity) continue;
    const isInUse = (): boolean => {
      const now = currentSettings(group.client, group.site);
      return now !== undefined && identityOf(now) === group.identity;
    };
    const rows = { ...group, ...ordinaryRows };
    const suspended = { ...rows, suspendedAt: { not: null } };
    const over = { ...rows, suspendedAt: { lt: new Date(Date.now() - suspensionMs) } };
    await inStep(
      isInUse() ? suspended : { OR: [over, { ...rows, suspendedAt: null }] },
      async () => {
        if (isInUse()) return reschedule(suspended);
        await removeRows(over);
        await suspend(rows);
      },
    );
  }
}
