import { z } from 'zod';
import { db } from '@/lib/platform/database/db';
import { BacklotError, invalid, notFound } from '@/lib/platform/errors';
import { label, line, machineName } from '@/lib/platform/schemas';
import { announce, transaction } from '@/lib/platform/transaction';
import type { Actor } from './actor';
import { recordAudit } from './audit';
import {
  homeSite,
  isWithinSites,
  limitList,
  requireCovers,
  requireKnownSites,
  requireManageable,
  writeLimit,
} from './grants';
import { guarded } from './guarded';
import { hashPassword, newPassword } from './passwords';
import { administratorRole, toRole } from './roles';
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

async function findManageable(actor: Actor, id: string): Promise<UserRow> {
  const row = await db().user.findUnique({ where: { id }, include: { role: true } });
  if (!row) throw notFound('user', id);
  requireManageable(actor, actorOfUser(row));
  return row;
}

async function checkAccount(
  actor: Actor,
  account: Pick<User, 'email' | 'role' | 'sites'> & { id?: string },
): Promise<void> {
  const role = await db().role.findUnique({ where: { name: account.role } });
  if (!role) throw invalid('role', `There is no role "${account.role}".`);
  const { permissions } = toRole(role);
  requireCovers(actor, { permissions, sites: account.sites, oauthClients: null });
  requireKnownSites(account.sites);
  const holder = await db().user.findUnique({ where: { email: account.email } });
  if (holder && holder.id !== account.id) throw invalid('email', 'Another user has this address.');
}

async function requireAdministratorLeft(before: UserRow): Promise<void> {
  if (before.roleName !== administratorRole || before.sites !== null || before.disabled) return;
  const where = { roleName: administratorRole, sites: null, disabled: false };
  if ((await db().user.count({ where })) > 0) return;
  const detail = 'This is the last administrator. Make someone else an administrator first.';
  throw new BacklotError('conflict', 'last_administrator', detail);
}

function record(actor: Actor, action: string, before?: User, after?: User): Promise<void> {
  const facts = (user?: User): object | undefined => {
    if (!user) return undefined;
    const { id, version, lastSignInAt, ...rest } = user;
    return rest;
  };
  const sites = [before, after].flatMap((user) => (user ? [homeSite(user.sites)] : []));
  return recordAudit(actor, {
    action,
    kind: 'user',
    name: (after ?? before)?.email ?? '',
    site: new Set(sites).size === 1 ? sites[0] : null,
    before: facts(before),
    after: facts(after),
  });
}

const fields = z.strictObject({
  email,
  name: label,
  role: machineName,
  sites: limitList.describe('The sites that the user is limited to; null for all.'),
  password: newPassword,
});

export const newUser = fields.extend({ sites: fields.shape.sites.default(null) });

/** The caller has hashed the password, which is too slow for a transaction. */
export async function insertUser(
  actor: Actor,
  account: Omit<z.output<typeof newUser>, 'password'>,
  passwordHash: string,
): Promise<User> {
  await checkAccount(actor, account);
  const { email, name, role, sites } = account;
  const data = { email, name, roleName: role, sites: writeLimit(sites), passwordHash };
  const user = toUser(await db().user.create({ data }));
  await record(actor, 'created', undefined, user);
  return user;
}

export const createUser = guarded({
  permission: 'users.manage',
  input: newUser,
  async run(actor, { password, ...account }): Promise<User> {
    const passwordHash = await hashPassword(password);
    return transaction(() => insertUser(actor, account, passwordHash));
  },
});

export const userChanges = fields.extend({ disabled: z.boolean(), version: z.number() }).partial();

export const updateUser = guarded({
  permission: 'users.manage',
  input: userChanges.extend({ id: line(100) }),
  async run(actor, { id, version, password, ...changes }): Promise<User> {
    const passwordHash = password && (await hashPassword(password));
    return transaction(async () => {
      const row = await findManageable(actor, id);
      requireFresh('this user', version, row.version);
      const before = toUser(row);
      const { email = before.email, role = before.role, sites = before.sites } = changes;
      await checkAccount(actor, { id, email, role, sites });
      const updated = await db().user.update({
        where: { id },
        data: {
          ...{ email, passwordHash, name: changes.name, disabled: changes.disabled },
          roleName: role,
          sites: writeLimit(sites),
          version: { increment: 1 },
          signInVersion: { increment: passwordHash || changes.disabled ? 1 : 0 },
        },
      });
      await requireAdministratorLeft(row);
      if (passwordHash) await unlockAccount(email);
      announce('user', id);
      await record(
        actor,
        passwordHash ? 'set the password of' : 'updated',
        before,
        toUser(updated),
      );
      return toUser(updated);
    });
  },
});

export const deleteUser = guarded({
  permission: 'users.manage',
  input: z.object({ id: line(100) }),
  run: (actor, { id }) =>
    transaction(async () => {
      const row = await findManageable(actor, id);
      await db().user.delete({ where: { id } });
      await requireAdministratorLeft(row);
      announce('user', id);
      await record(actor, 'deleted', toUser(row));
    }),
});
