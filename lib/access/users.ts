import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError, forbidden, invalid, notFound } from '@/lib/platform/errors';
import { reportImpact } from '@/lib/platform/impact';
import { label, line, machineName } from '@/lib/platform/schemas';
import { announce, requireTransaction, transaction } from '@/lib/platform/transaction';
import { recordAccountChange } from './account-audit';
import { userGrants } from './account-impact';
import type { Actor } from './actor';
import {
  isWithinSites,
  limitList,
  requireCovers,
  requireKnownSites,
  requireManageable,
  writeLimit,
} from './grants';
import { guarded } from './guarded';
import { hashPassword, newPassword, unknownPasswordHash } from './passwords';
import { administratorRole, toRole, type Role } from './roles';
import { requireFresh } from './stale-edit';
import { unlockAccount } from './throttle';
import { actorOfUser, email, toUser, type User, type UserRow } from './user';

export const listUsers = guarded({
  permission: 'users.manage',
  input: z.void(),
  async run(actor): Promise<User[]> {
    const users = (await db().user.findMany({ orderBy: { email: 'asc' } })).map(toUser);
    return users.filter(({ sites }) => isWithinSites(actor, sites));
  },
});

const userId = line(100);

export const getUser = guarded({
  permission: 'users.manage',
  input: z.object({ id: userId }),
  async run(actor, { id }): Promise<User> {
    const row = await db().user.findUnique({ where: { id } });
    if (!row) throw notFound('user', id);
    const user = toUser(row);
    if (isWithinSites(actor, user.sites)) return user;
    throw forbidden('This user has access beyond your sites.');
  },
});

async function findManageable(actor: Actor, id: string): Promise<UserRow> {
  const row = await db().user.findUnique({ where: { id }, include: { role: true } });
  if (!row) throw notFound('user', id);
  requireManageable(actor, actorOfUser(row));
  return row;
}

async function checkAccount(
  actor: Actor,
  account: Pick<User, 'email' | 'role' | 'sites'> & { id?: string },
): Promise<Role> {
  const role = await db().role.findUnique({ where: { name: account.role } });
  if (!role) throw invalid('role', `There is no role "${account.role}".`);
  const { permissions } = toRole(role);
  requireCovers(actor, { permissions, sites: account.sites, oauthClients: null });
  requireKnownSites(account.sites);
  const holder = await db().user.findUnique({ where: { email: account.email } });
  if (holder && holder.id !== account.id) throw invalid('email', 'Another user has this address.');
  return toRole(role);
}

type Standing = Pick<User, 'role' | 'sites' | 'disabled'>;

const isAdministrator = (user?: Standing): boolean =>
  user?.role === administratorRole && user.sites === null && !user.disabled;

async function requireAdministratorLeft(before: User, after?: Standing): Promise<void> {
  if (!isAdministrator(before) || isAdministrator(after)) return;
  const where = {
    roleName: administratorRole,
    sites: null,
    disabled: false,
    id: { not: before.id },
  };
  if ((await db().user.count({ where })) > 0) return;
  const detail = 'This is the last administrator. Make someone else an administrator first.';
  throw new BacklotError('conflict', 'last_administrator', detail);
}

const fields = z.strictObject({
  email,
  name: label,
  role: machineName,
  sites: limitList.describe('The sites that the user is limited to; null for all.'),
  disabled: z.boolean(),
  password: newPassword,
});

/** What the audit log keeps of a user, and so what can be restored. */
const userFacts = fields.omit({ password: true }).extend({ id: userId });

type UserFacts = z.output<typeof userFacts>;

function factsOf({ id, email, name, role, sites, disabled }: UserFacts): UserFacts {
  return { email, name, role, sites, disabled, id };
}

/** A user as the audit log has them; null for one who is gone. */
export async function findUserFacts(actor: Actor, id: string): Promise<UserFacts | null> {
  if ((await db().user.count({ where: { id } })) === 0) return null;
  return factsOf(toUser(await findManageable(actor, id)));
}

function reportGrants(before: UserRow | null, after: UserFacts, role: Role): Promise<void> {
  const was = before && { ...actorOfUser(before), disabled: before.disabled };
  const now = { ...after, permissions: role.permissions, oauthClients: null };
  return reportImpact(() => userGrants(was, now, { email: after.email, role: role.label }));
}

export function recordUserChange(
  actor: Actor,
  action: string,
  before?: UserFacts,
  after?: UserFacts,
): Promise<void> {
  return recordAccountChange(actor, {
    action,
    kind: 'user',
    name: (after ?? before)?.email ?? '',
    before: before && factsOf(before),
    after: after && factsOf(after),
  });
}

export const newUser = fields
  .omit({ disabled: true })
  .extend({ sites: fields.shape.sites.default(null) });

/** The caller has hashed the password, which is too slow for a transaction. */
export async function insertUser(
  actor: Actor,
  account: Omit<z.output<typeof newUser>, 'password'> & Partial<UserFacts>,
  passwordHash: string,
  action = 'created',
): Promise<User> {
  await checkAccount(actor, account);
  const { id, email, name, role, sites, disabled } = account;
  // Above any that a deleted user of this id had, whose cookies and open forms must stay void.
  const { revision } = requireTransaction();
  const row = await db().user.create({
    data: {
      ...{ id, email, name, disabled, passwordHash },
      roleName: role,
      sites: writeLimit(sites),
      version: revision,
      signInVersion: revision,
    },
  });
  announce('user', row.id);
  await recordUserChange(actor, action, undefined, toUser(row));
  return toUser(row);
}

export const createUser = guarded({
  permission: 'users.manage',
  input: newUser,
  async run(actor, { password, ...account }): Promise<User> {
    const passwordHash = await hashPassword(password);
    return transaction(() => insertUser(actor, account, passwordHash));
  },
});

async function changeUser(
  actor: Actor,
  row: UserRow,
  changes: Partial<UserFacts> & { passwordHash?: string },
  action: string,
): Promise<User> {
  const before = toUser(row);
  const { id } = before;
  const { email = before.email, name = before.name, role = before.role, passwordHash } = changes;
  const { sites = before.sites, disabled = before.disabled } = changes;
  const after = { id, email, name, role, sites, disabled };
  if (!passwordHash && isDeepStrictEqual(after, factsOf(before))) return before;
  await reportGrants(row, after, await checkAccount(actor, after));
  await requireAdministratorLeft(before, after);
  await recordUserChange(actor, action, before, after);
  if (isDryRun()) return { ...before, ...after };
  const { revision } = requireTransaction();
  const updated = await db().user.update({
    where: { id },
    data: {
      ...{ email, name, disabled, passwordHash },
      roleName: role,
      sites: writeLimit(sites),
      version: revision,
      signInVersion: passwordHash || disabled ? revision : undefined,
    },
  });
  if (passwordHash) await unlockAccount(email);
  announce('user', id);
  return toUser(updated);
}

export const userChanges = fields.partial();

const editedUser = z.object({ id: userId, version: z.number().optional() });

export const updateUser = guarded({
  permission: 'users.manage',
  input: userChanges.extend(editedUser.shape),
  async run(actor, { id, version, password, ...changes }): Promise<User> {
    const passwordHash = password && (await hashPassword(password));
    return transaction(async () => {
      const row = await findManageable(actor, id);
      requireFresh('this user', version, row.version);
      const action = passwordHash ? 'set the password of' : 'updated';
      return changeUser(actor, row, { ...changes, passwordHash }, action);
    });
  },
});

/** Saves a user as the audit log has them. A deleted one returns with a password that nobody knows. */
export const restoreUser = guarded({
  permission: 'users.manage',
  input: userFacts,
  run: (actor, past): Promise<{ version: number }> =>
    transaction(async () => {
      if ((await db().user.count({ where: { id: past.id } })) > 0) {
        return changeUser(actor, await findManageable(actor, past.id), past, 'restored');
      }
      await reportGrants(null, past, await checkAccount(actor, past));
      if (!isDryRun()) return insertUser(actor, past, unknownPasswordHash(), 'restored');
      await recordUserChange(actor, 'restored', undefined, past);
      return { version: 0 };
    }),
});

export const deleteUser = guarded({
  permission: 'users.manage',
  input: editedUser,
  run: (actor, { id, version }) =>
    transaction(async () => {
      const row = await findManageable(actor, id);
      requireFresh('this user', version, row.version);
      await requireAdministratorLeft(toUser(row));
      if (!isDryRun()) await db().user.delete({ where: { id } });
      announce('user', id);
      await recordUserChange(actor, 'deleted', toUser(row));
    }),
});
