import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { findSecrets } from '@/lib/oauth/clients/secrets';
import { addressSchema, targetFor, type Target } from '@/lib/oauth/clients/target';
import { isOAuthFailure } from '@/lib/oauth/protocol/failure';
import { regionOf } from '@/lib/oauth/protocol/requests';
import { mayRevoke } from '@/lib/oauth/protocol/revocation';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import { toToken, type Token } from '@/lib/oauth/protocol/token-reply';
import { db } from '@/lib/platform/database/db';
import { BacklotError, invalid, notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { auditConnection, recordActivity } from './activity';
import { readConnection, removeRows, rowsAt, type Connection } from './connection';
import { ordinaryRows } from './fate';
import { viewOf, type ConnectionView } from './list-connections';
import { obtained, storeOutcome, toError } from './outcome';
import { renew } from './renew';
import { queueRevocation, tryRevocation, type Revocation } from './revocation';
import { underLease } from './under-lease';

const permission = ['oauth.manage', 'oauth.tokens'] as const;

export const sharedReply = z
  .record(z.string(), z.unknown())
  .describe('A token reply as the server sent it: `access_token`, `refresh_token`, `expires_in`…');

function readSharedReply(target: Target, reply: Record<string, unknown>): Token {
  try {
    const given = toToken(reply, target.settings, Date.now());
    const token = { ...given, region: regionOf(target.settings, given) };
    // Drupal's module records the moment of expiry, which is truer than a lifetime counted from now.
    const recorded = Number(reply.expiration_time) * 1000;
    if (!(recorded > 0)) return token;
    return { ...token, expiresAt: Math.min(recorded, token.expiresAt ?? 8e15) };
  } catch (error) {
    throw isOAuthFailure(error) ? invalid('access_token', error.message) : error;
  }
}

/** Stores a token that another client obtained. */
export const shareToken = guarded({
  permission,
  input: addressSchema.extend({ reply: sharedReply }),
  run: (actor, { reply, ...address }) =>
    transaction(async (): Promise<{ created: boolean; view: ConnectionView }> => {
      const target = targetFor(actor, address);
      const outcome = obtained(
        readSharedReply(target, reply),
        'shared',
        `Stored by ${actor.label}.`,
      );
      const { version } = await readConnection(target);
      await storeOutcome(target, outcome);
      await auditConnection(actor, 'stored a token for', target);
      return { created: version === 0, view: viewOf(target, outcome.held) };
    }),
});

/** Renews a token now, however fresh it is and whatever the back-off. */
export const refreshConnection = guarded({
  permission: 'oauth.manage',
  input: addressSchema,
  async run(actor, address): Promise<ConnectionView> {
    const target = targetFor(actor, address);
    const seen = await readConnection(target);
    if (isInteractive(target.settings.flow) && !seen.token?.refreshToken) {
      const detail = 'This connection has no refresh token. Connect it again.';
      throw new BacklotError('conflict', 'not_refreshable', detail);
    }
    const hasChanged = ({ version }: Connection): boolean => version !== seen.version;
    const renewed = await underLease(target, hasChanged, (held) => renew(target, held));
    const after = renewed ?? (await readConnection(target));
    if (after.failure) throw toError(after.failure, after.retryAt);
    return viewOf(target, after);
  },
});

/** Suspended connections of the name go too, or they would come back later. */
async function takeOutOfUse(actor: Actor, target: Target): Promise<Connection> {
  const held = await readConnection(target);
  if (held.token && mayRevoke(target.settings)) {
    const { values } = await findSecrets(target.client, target.site, target.settings);
    // The background job takes over if this request does not get as far as the server.
    const dueAt = new Date(Date.now() + 60_000);
    await queueRevocation({ id: held.rowId }, { ...target.settings, ...values }, dueAt);
  }
  await removeRows({ ...rowsAt(target), state: ordinaryRows.state });
  await auditConnection(actor, 'revoked', target);
  return held;
}

async function forget(
  actor: Actor,
  target: Target,
  state: 'suspended' | 'revoking',
): Promise<Revocation> {
  const rows =
    state === 'revoking'
      ? { state }
      : { state: ordinaryRows.state, identity: { not: target.identity } };
  const where = { ...rowsAt(target), ...rows };
  const detail = 'Forgotten without being revoked. The grant may still be live at the provider.';
  await transaction(async () => {
    if ((await db().oauthConnection.count({ where })) === 0)
      throw notFound('connection', target.connection);
    await removeRows(where);
    await auditConnection(actor, 'forgot', target);
    await recordActivity(target, { kind: 'revoked', detail });
  });
  return { isFinished: true, detail };
}

/** Forgets a connection that is suspended, or whose revocation keeps failing. It sends nothing. */
export const forgetConnection = guarded({
  permission,
  input: addressSchema.extend({ state: z.enum(['suspended', 'revoking']) }),
  run: (actor, { state, ...address }) => forget(actor, targetFor(actor, address), state),
});

/** Takes a connection out of use and revokes its tokens where possible. Says what came of it. */
export const revokeConnection = guarded({
  permission,
  input: addressSchema,
  async run(actor, address): Promise<Revocation> {
    const target = targetFor(actor, address);
    // The lease lets a refresh finish first, so that the tokens revoked are the newest.
    const held = await underLease(
      target,
      ({ version }) => version === 0,
      () => transaction(() => takeOutOfUse(actor, target)),
    );
    if (!held?.rowId) return forget(actor, target, 'suspended');
    if (held.token && mayRevoke(target.settings)) {
      const underWay = { isFinished: false, detail: 'No longer handed out, and being revoked.' };
      return (await tryRevocation(held.rowId, held.version)) ?? underWay;
    }
    const detail = held.token ? 'Forgotten. The client has no revocation endpoint.' : 'Forgotten.';
    await recordActivity(target, { kind: 'revoked', detail });
    return { isFinished: true, detail };
  },
});
