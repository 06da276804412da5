import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import { sign } from '@/lib/platform/signing';
import { transaction } from '@/lib/platform/transaction';

const windowMs = 15 * 60_000;

// People type passwords into the email field, so subjects are stored as keyed hashes.
const accountSubject = (email: string): string => sign('throttle', 'account', email);
const addressSubject = (address: string): string => sign('throttle', 'address', address);
const pairSubject = (email: string, address: string): string =>
  `${accountSubject(email)}:${addressSubject(address)}`;

/**
 * Counts a password attempt before it is checked, so that parallel guesses count too. The tight
 * limit is per account and address: one stranger cannot lock the owner out.
 */
export function countAttempt(email: string, address: string): Promise<void> {
  const limits = [
    [pairSubject(email, address), 5],
    [accountSubject(email), 50],
    [addressSubject(address), 100],
  ] as const;
  return transaction(async () => {
    const now = Date.now();
    await db().signInAttempt.deleteMany({ where: { expiresAt: { lte: new Date(now) } } });
    for (const [subject, limit] of limits) {
      const { count, expiresAt } = await db().signInAttempt.upsert({
        where: { subject },
        create: { subject, count: 1, expiresAt: new Date(now + windowMs) },
        update: { count: { increment: 1 } },
      });
      if (count <= limit) continue;
      const retryAfterSeconds = Math.ceil((expiresAt.getTime() - now) / 1000);
      const minutes = Math.ceil(retryAfterSeconds / 60);
      const detail = `Too many attempts. Try again in ${minutes} minute${minutes > 1 ? 's' : ''}.`;
      throw new BacklotError('throttled', 'too_many_attempts', detail, { retryAfterSeconds });
    }
  });
}

/** Takes back the attempt of someone who knew the password. */
export async function forgiveAttempt(email: string, address: string): Promise<void> {
  await db().signInAttempt.deleteMany({ where: { subject: pairSubject(email, address) } });
  await db().signInAttempt.updateMany({
    where: { subject: { in: [accountSubject(email), addressSubject(address)] } },
    data: { count: { decrement: 1 } },
  });
}

export async function unlockAccount(email: string): Promise<void> {
  await db().signInAttempt.deleteMany({
    where: { subject: { startsWith: accountSubject(email) } },
  });
}
