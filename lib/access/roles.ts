import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { db, type Rows } from '@/lib/platform/database/db';
import { isDryRun } from '@/lib/platform/dry-run';
import { BacklotError, notFound } from '@/lib/platform/errors';
import { reportImpact } from '@/lib/platform/impact';
import { label, line, machineName } from '@/lib/platform/schemas';
import { announce, requireTransaction, transaction } from '@/lib/platform/transaction';
import { roleImpact } from './account-impact';
import { fullGrant, requireChangeSite, type Actor } from './actor';
import { permissionList, readPermissions, requireCovers } from './grants';
import { guarded } from './guarded';
import { allPermissions, type Permission } from './permissions';
import { recordAudit } from './record-audit';
import { nameTaken, requireFresh } from './stale-edit';

/** Always holds every permission, those of later releases included. */
export const administratorRole = 'administrator';

export const roleSchema = z.object({
  name: z.string(),
  label: z.string(),
  permissions: z.array(z.enum(allPermissions)),
  version: z.number(),
});

export type Role = z.infer<typeof roleSchema>;

export function toRole({ name, label, permissions, version }: Rows.Role): Role {
  const held = name === administratorRole ? allPermissions : readPermissions(permissions);
  return { name, label, permissions: held, version };
}

const firstRoles: Record<string, [string, Permission[]]> = {
  [administratorRole]: ['Administrator', []],
  site_manager: [
    'Site manager',
    [
      'media.read',
      'media.manage',
      'media.private',
      'variables.read',
      'variables.edit',
      'oauth.manage',
      'audit.read',
    ],
  ],
  editor: ['Editor', ['media.read', 'media.manage', 'variables.read']],
};

export async function createFirstRoles(): Promise<void> {
  if ((await db().role.count()) > 0) return;
  await transaction(async () => {
    if ((await db().role.count()) > 0) return;
    const data = Object.entries(firstRoles).map(([name, [label, permissions]]) => ({
      name,
      label,
      permissions: JSON.stringify(permissions),
    }));
    await db().role.createMany({ data });
  });
}

export const listRoles = guarded({
  permission: 'users.manage',
  input: z.void(),
  run: async () => (await db().role.findMany({ orderBy: { name: 'asc' } })).map(toRole),
});

export const getRole = guarded({
  permission: 'users.manage',
  input: z.object({ name: line(100) }),
  async run(_actor, { name }): Promise<Role> {
    const row = await db().role.findUnique({ where: { name } });
    if (!row) throw notFound('role', name);
    return toRole(row);
  },
});

async function findChangeable(actor: Actor, name: string): Promise<Role | undefined> {
  requireChangeSite(actor, null);
  if (name === administratorRole) {
    const detail = 'The Administrator role always holds every permission, and cannot be changed.';
    throw new BacklotError('conflict', 'role_locked', detail);
  }
  const row = await db().role.findUnique({ where: { name } });
  const role = row ? toRole(row) : undefined;
  if (role) requireCovers(actor, { ...fullGrant, permissions: role.permissions });
  return role;
}

export const roleFields = z.strictObject({ label, permissions: permissionList });

const namedRole = roleFields.extend({ name: machineName });

/** A null version creates, and fails if the name is taken. */
const editedRole = namedRole.extend({ version: z.number().nullish() });

type RoleFacts = z.output<typeof roleFields>;

const factsOf = ({ label, permissions }: RoleFacts): RoleFacts => ({ label, permissions });

/** A role as the audit log has it; null for one that is gone. */
export async function findRoleFacts(name: string): Promise<RoleFacts | null> {
  const row = await db().role.findUnique({ where: { name } });
  return row && factsOf(toRole(row));
}

function writeRole(
  actor: Actor,
  { name, version, ...after }: z.output<typeof editedRole>,
  action?: 'restored',
): Promise<{ role: Role; created: boolean }> {
  return transaction(async () => {
    const before = await findChangeable(actor, name);
    if (version === null && before) throw nameTaken(`Another role is named "${name}".`);
    requireFresh('this role', version ?? undefined, before?.version);
    requireCovers(actor, { ...fullGrant, permissions: after.permissions });
    if (before && isDeepStrictEqual(factsOf(before), after))
      return { role: before, created: false };
    const data = {
      label: after.label,
      permissions: JSON.stringify(after.permissions),
      // Unlike a count of saves, it is not repeated by a later role of the same name.
      version: requireTransaction().revision,
    };
    const holders = await db().user.findMany({
      where: { roleName: name, disabled: false },
      orderBy: { email: 'asc' },
    });
    await reportImpact(() => roleImpact(before?.permissions ?? [], after.permissions, holders));
    if (!isDryRun()) {
      await db().role.upsert({ where: { name }, create: { name, ...data }, update: data });
    }
    for (const { id } of holders) announce('user', id);
    await recordAudit(actor, {
      action: action ?? (before ? 'updated' : 'created'),
      kind: 'role',
      name,
      before: before && factsOf(before),
      after,
    });
    return { role: toRole({ name, ...data }), created: !before };
  });
}

export const saveRole = guarded({ permission: 'users.manage', input: editedRole, run: writeRole });

export const restoreRole = guarded({
  permission: 'users.manage',
  input: namedRole,
  run: async (actor, past): Promise<Role> => (await writeRole(actor, past, 'restored')).role,
});

export const deleteRole = guarded({
  permission: 'users.manage',
  input: z.object({ name: machineName, version: z.number().optional() }),
  run: (actor, { name, version }) =>
    transaction(async () => {
      const before = await findChangeable(actor, name);
      if (!before) throw notFound('role', name);
      requireFresh('this role', version, before.version);
      const holders = await db().user.findMany({ where: { roleName: name }, take: 5 });
      if (holders.length > 0) {
        const names = holders.map(({ email }) => email).join(', ');
        throw new BacklotError('conflict', 'in_use', `First give another role to ${names}.`);
      }
      if (!isDryRun()) await db().role.delete({ where: { name } });
      await recordAudit(actor, { action: 'deleted', kind: 'role', name, before: factsOf(before) });
    }),
});
