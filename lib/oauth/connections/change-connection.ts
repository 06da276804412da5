import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { converse } from '@/lib/oauth/clients/converse';
import { addressSchema, targetFor, type Target } from '@/lib/oauth/clients/target';
import { isOAuthFailure } from '@/lib/oauth/protocol/failure';
import { revokeToken } from '@/lib/oauth/protocol/grants';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import { toToken, type Token } from '@/lib/oauth/protocol/token-reply';
import { BacklotError, invalid, notFound } from '@/lib/platform/errors';
import { transaction } from '@/lib/platform/transaction';
import { auditConnection, recordActivity } from './activity';
import { readConnection, removeConnection, type Connection } from './connection';
import { viewOf, type ConnectionView } from './list-connections';
import { obtained, storeOutcome, toError } from './outcome';
import { renew } from './renew';
import { underLease } from './under-lease';

const permission = ['oauth.manage', 'oauth.tokens'] as const;

export const sharedReply = z
  .record(z.string(), z.unknown())
  .describe('A token reply as the server sent it: `access_token`, `refresh_token`, `expires_in`…');

function readSharedReply(target: Target, reply: Record<string, unknown>): Token {
  try {
    const token = toToken(reply, target.settings, Date.now());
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

async function revokeAtServer(target: Target, token: Token | undefined): Promise<string> {
  if (!token) return 'Forgotten.';
  try {
    const revoked = await revokeToken(await converse(target), token);
    return revoked ? 'Revoked at the server.' : 'Forgotten. The client has no revocation endpoint.';
  } catch (error) {
    if (!isOAuthFailure(error)) throw error;
    return `Forgotten, but not revoked at the server. ${error.message}`;
  }
}

/** Forgets a connection and revokes its tokens where possible. Says which it did. */
export const revokeConnection = guarded({
  permission,
  input: addressSchema,
  async run(actor, address): Promise<string> {
    const target = targetFor(actor, address);
    // The lease lets a refresh finish first, so that the tokens revoked are the newest.
    const removed = await underLease(
      target,
      ({ version }) => version === 0,
      () =>
        transaction(async () => {
          const held = await readConnection(target);
          await removeConnection(target);
          await auditConnection(actor, 'revoked', target);
          return held;
        }),
    );
    if (!removed?.version) throw notFound('connection', target.connection);
    const detail = await revokeAtServer(target, removed.token);
    await recordActivity(target, { kind: 'revoked', detail });
    return detail;
  },
});
