import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { BacklotError, forbidden, invalid } from '@/lib/platform/errors';
import { remembered } from '@/lib/platform/remembered';
import { announce, transaction } from '@/lib/platform/transaction';
import type { Actor } from './actor';
import { homeSite } from './grants';
import { guarded } from './guarded';
import { hashPassword, newPassword, verifyPassword } from './passwords';
import { recordAudit } from './record-audit';
import { countAttempt, forgiveAttempt, unlockAccount } from './throttle';
import { actorOfUser, email as emailSchema, toUser, type User, type UserRow } from './user';

/** What the sign-in cookie holds. */
export interface SignIn {
  userId: string;
  signInVersion: number;
}

const findUser = remembered({
  topic: 'user',
  max: 5000,
  load: (id) => db().user.findUnique({ where: { id }, include: { role: true } }),
});

/** Cookies outlive accounts and passwords, so each request checks its own against the user. */
export async function actorOfSignIn({ userId, signInVersion }: SignIn): Promise<Actor | null> {
  const row = await findUser(userId);
  return row && !row.disabled && row.signInVersion === signInVersion ? actorOfUser(row) : null;
}

async function checkPassword(
  email: string,
  password: string,
  address: string,
): Promise<UserRow | null> {
  await countAttempt(email, address);
  const row = await db().user.findUnique({ where: { email }, include: { role: true } });
  if (!(await verifyPassword(password, row?.passwordHash)) || !row || row.disabled) return null;
  await forgiveAttempt(email, address);
  return row;
}

function record(actor: Actor, action: string): Promise<void> {
  const site = homeSite(actor.sites);
  return recordAudit(actor, { action, kind: 'user', name: actor.label, site });
}

const credentials = z.object({ email: emailSchema, password: z.string().max(500) });

export async function signIn(given: unknown, address: string): Promise<SignIn> {
  const { data } = credentials.safeParse(given);
  const row = data && (await checkPassword(data.email, data.password, address));
  if (!row) {
    throw new BacklotError('unauthenticated', 'wrong_password', 'Wrong email or password.');
  }
  await transaction(async () => {
    await db().user.update({ where: { id: row.id }, data: { lastSignInAt: new Date() } });
    await record(actorOfUser(row), 'signed in as');
  });
  return { userId: row.id, signInVersion: row.signInVersion };
}

async function requireOwnUser(actor: Actor): Promise<UserRow> {
  const row = actor.type === 'user' ? await findUser(actor.id) : null;
  if (!row) throw forbidden('Only a signed-in person has an account.');
  return row;
}

export const getOwnAccount = guarded({
  permission: 'signed-in',
  input: z.void(),
  async run(actor): Promise<User & { roleLabel: string }> {
    const row = await requireOwnUser(actor);
    return { ...toUser(row), roleLabel: row.role.label };
  },
});

/** Ends every session of the user, the current one included, and says what to sign in as. */
export const changePassword = guarded({
  permission: 'signed-in',
  input: z.object({ currentPassword: z.string().max(500), password: newPassword }),
  async run(actor, { currentPassword, password }): Promise<{ email: string }> {
    const { id, email } = await requireOwnUser(actor);
    if (!(await checkPassword(email, currentPassword, `session of ${id}`))) {
      throw invalid('currentPassword', 'This is not your current password.');
    }
    const data = { passwordHash: await hashPassword(password), signInVersion: { increment: 1 } };
    await transaction(async () => {
      await db().user.update({ where: { id }, data });
      await unlockAccount(email);
      announce('user', id);
      await record(actor, 'changed the password of');
    });
    return { email };
  },
});
