import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { BacklotError, forbidden } from '@/lib/platform/errors';
import { parse } from '@/lib/platform/parse';
import { settings } from '@/lib/platform/settings';
import { sameSecret, sign } from '@/lib/platform/signing';
import { transaction } from '@/lib/platform/transaction';
import { systemActor } from './actor';
import { hashPassword } from './passwords';
import { administratorRole } from './roles';
import { insertUser, newUser } from './users';

const account = z.object(newUser.pick({ email: true, name: true, password: true }).shape);

export async function needsSetup(): Promise<boolean> {
  return (await db().user.count()) === 0;
}

/** Works once: it needs an instance without users, and the last administrator cannot be removed. */
export function setupLink(): string {
  return `${settings().url}/setup?token=${sign('setup')}`;
}

export function isSetupToken(token: unknown): boolean {
  return typeof token === 'string' && sameSecret(token, sign('setup'));
}

/** Gives false if there is a user already. */
export async function createFirstAdministrator(given: z.input<typeof account>): Promise<boolean> {
  const { password, ...person } = parse(account, given);
  if (!(await needsSetup())) return false;
  const passwordHash = await hashPassword(password);
  return transaction(async () => {
    if (!(await needsSetup())) return false;
    const user = { ...person, role: administratorRole, sites: null };
    await insertUser(systemActor('Set-up'), user, passwordHash);
    return true;
  });
}

export async function completeSetup(
  input: z.input<typeof account> & { token: string },
): Promise<void> {
  if (!isSetupToken(parse(z.object({ token: z.string() }), input).token)) {
    throw forbidden('This is not the set-up link that the server printed when it started.');
  }
  if (!(await createFirstAdministrator(input))) {
    throw new BacklotError('gone', 'setup_done', 'Backlot is set up already. Sign in instead.');
  }
}
