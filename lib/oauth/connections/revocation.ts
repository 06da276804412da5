import { randomUUID } from 'node:crypto';
import { systemActor } from '@/lib/access/actor';
import { converse } from '@/lib/oauth/clients/converse';
import { identityOf } from '@/lib/oauth/clients/identity';
import { findTarget, type Address } from '@/lib/oauth/clients/target';
import { openConversation, type Conversation } from '@/lib/oauth/protocol/conversation';
import { isOAuthFailure, readingOf } from '@/lib/oauth/protocol/failure';
import { revokeToken } from '@/lib/oauth/protocol/revocation';
import type { Secrets, Settings } from '@/lib/oauth/protocol/settings';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { withLease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { transaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import { auditConnection, recordActivity } from './activity';
import { addressOf, columnsOf, removeRows, rowsAt, toConnection, updateRows } from './connection';
import { suspensionDays, suspensionMs } from './fate';
import { failed } from './outcome';
import { backgroundRetryAt } from './schedule';

export interface Revocation {
  /** False if it failed and is tried again. */
  isFinished: boolean;
  detail: string;
}

/**
 * Takes connections out of use and has them revoked once the transaction has committed. Their
 * identity becomes the id of a copy of the settings and secrets, which outlives the client.
 */
export async function queueRevocation(
  where: Prisma.OauthConnectionWhereInput,
  config: Settings & Secrets,
  dueAt = new Date(),
): Promise<void> {
  const id = `revoking:${randomUUID()}`;
  const expiresAt = new Date(Date.now() + suspensionMs);
  await db().oauthRevocation.create({ data: { id, sealed: seal(config, id), expiresAt } });
  const fresh = { failure: null, retryAt: null, suspendedAt: null };
  await updateRows(where, { identity: id, state: 'revoking', dueAt, ...fresh });
}

/** Through the client while it has the same identity, since its secret may have been corrected. */
async function conversationFor(row: Rows.OauthConnection): Promise<Conversation> {
  const copy = await db().oauthRevocation.findUniqueOrThrow({ where: { id: row.identity } });
  const config = await unseal<Settings & Secrets>(copy.sealed, copy.id);
  const target = findTarget(addressOf(row));
  return target?.identity === identityOf(config) ? converse(target) : openConversation(config);
}

async function finish(row: Rows.OauthConnection, detail: string): Promise<void> {
  await removeRows({ id: row.id, identity: row.identity });
  if (
    (await db().oauthConnection.count({
      where: { client: row.client, site: row.site, identity: row.identity },
    })) === 0
  ) {
    await db().oauthRevocation.deleteMany({ where: { id: row.identity } });
  }
  await recordActivity(addressOf(row), { kind: 'revoked', detail });
}

async function attempt(row: Rows.OauthConnection): Promise<Revocation> {
  const held = await toConnection(row);
  try {
    const revoked = held.token && (await revokeToken(await conversationFor(row), held.token));
    const forgotten = held.token
      ? 'Forgotten. The client has no revocation endpoint.'
      : 'Forgotten.';
    const detail = revoked ? 'Revoked at the server.' : forgotten;
    await transaction(() => finish(row, detail));
    return { isFinished: true, detail };
  } catch (error) {
    if (!isOAuthFailure(error)) throw error;
    const detail = `No longer handed out, but not revoked at the server. ${error.message} Backlot tries again.`;
    log().warn({ ...addressOf(row), reason: error.message }, 'An OAuth2 revocation failed');
    const next = failed(held, error).held;
    await transaction(async () => {
      const data = { ...columnsOf(row.id, next), dueAt: new Date(backgroundRetryAt(next)) };
      await updateRows({ id: row.id, version: row.version }, data);
      await recordActivity(addressOf(row), { kind: 'failed', detail, reading: readingOf(error) });
      if (!held.failure)
        await auditConnection(systemActor('Backlot'), 'failed to revoke', addressOf(row));
    });
    return { isFinished: false, detail };
  }
}

/** Tries a queued revocation once. Gives nothing if another process is at it, or has just been. */
export async function tryRevocation(id: string, version: number): Promise<Revocation | undefined> {
  // Longer than the longest time-out that a client can have.
  const leased = await withLease(`oauth-revocation:${id}`, 35_000, async () => {
    const where = { id, version, state: 'revoking', sender: null };
    const row = await db().oauthConnection.findFirst({ where });
    return row ? await attempt(row) : undefined;
  });
  return leased.held ? leased.value : undefined;
}

/** For a connection that is given anew: many providers would end the new grant with the old one. */
export async function cancelRevocations(address: Address): Promise<void> {
  const where = { ...rowsAt(address), state: 'revoking' };
  for (const row of await db().oauthConnection.findMany({ where })) {
    const detail =
      'Stopped revoking the earlier grant, since that could end the new one too. It may still be live.';
    await finish(row, detail);
  }
}

export async function giveUpOldRevocations(): Promise<void> {
  const expired = { where: { expiresAt: { lt: new Date() } }, select: { id: true } };
  for (const { id } of await db().oauthRevocation.findMany(expired)) {
    for (const row of await db().oauthConnection.findMany({ where: { identity: id } })) {
      await transaction(async () => {
        await finish(
          row,
          `Gave up revoking after ${suspensionDays} days. The grant may still be live.`,
        );
        await auditConnection(systemActor('Backlot'), 'gave up revoking', addressOf(row));
      });
    }
    await db().oauthRevocation.deleteMany({ where: { id } });
  }
}
