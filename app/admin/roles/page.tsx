import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { HistoryLink } from '@/components/access/history-link';
import { RoleForm } from '@/components/access/role-form';
import { Page } from '@/components/shell/page';
import { Badge } from '@/components/ui/badge';
import { IconButton } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CreateDialog } from '@/components/ui/create-dialog';
import { Dialog } from '@/components/ui/dialog';
import { formatCount } from '@/components/ui/format';
import { Table, type Column } from '@/components/ui/table';
import { can, canChangeSite, type Actor } from '@/lib/access/actor';
import { permissionDescriptions } from '@/lib/access/permissions';
import { administratorRole, listRoles, type Role } from '@/lib/access/roles';
import { listUsers } from '@/lib/access/users';
import { adminPage } from '@/lib/http/page';
import { deleteRoleAction, saveRoleAction } from './actions';

function whyLocked(actor: Actor, role: Role): string | false {
  if (!canChangeSite(actor, null)) return 'Roles are shared by all sites.';
  if (role.name === administratorRole) return 'This role always holds every permission.';
  const outranked = role.permissions.some((permission) => !can(actor, permission));
  return outranked && 'It holds a permission that you lack.';
}

function actionsOf(actor: Actor, role: Role, holders: number): ReactNode {
  const reason = whyLocked(actor, role);
  return (
    <>
      <Dialog
        size="lg"
        title={`Edit ${role.label}`}
        description="The change applies at once to everyone who has the role."
        trigger={
          <IconButton label={`Edit ${role.label}`} disabledReason={reason}>
            <Pencil />
          </IconButton>
        }
      >
        <RoleForm role={role} save={saveRoleAction} />
      </Dialog>
      <ConfirmDialog
        title={`Delete ${role.label}?`}
        description="Nobody has this role. The audit log can restore it."
        confirm="Delete"
        action={deleteRoleAction.bind(null, { name: role.name, version: role.version })}
        success={`Deleted ${role.label}`}
        trigger={
          <IconButton
            label={`Delete ${role.label}`}
            disabledReason={reason || (holders > 0 && 'First give its users another role.')}
          >
            <Trash2 />
          </IconButton>
        }
      />
    </>
  );
}

export default adminPage('users.manage', async ({ actor }) => {
  const users = await listUsers(actor);
  const holdersOf = ({ name }: Role): number => users.filter(({ role }) => role === name).length;
  const columns: Column<Role>[] = [
    {
      heading: 'Role',
      cell: (role) => (
        <div className="min-w-24 wrap-anywhere">
          <p className="font-medium">{role.label}</p>
          <p className="text-muted text-xs">
            {formatCount(holdersOf(role), 'user')}
            {actor.sites && ' on your sites'}
          </p>
        </div>
      ),
    },
    {
      heading: 'Permissions',
      cell: ({ name, permissions }) => (
        <div className="flex flex-wrap gap-1">
          {name === administratorRole ? (
            <Badge tone="accent">Every permission</Badge>
          ) : (
            permissions.map((permission) => (
              <Badge key={permission} title={permissionDescriptions[permission]}>
                {permission}
              </Badge>
            ))
          )}
        </div>
      ),
    },
    { heading: 'Actions', actions: true, cell: (role) => actionsOf(actor, role, holdersOf(role)) },
  ];
  return (
    <Page
      title="Roles"
      description="A role is a named set of permissions. Nobody can grant more than they hold."
      actions={
        canChangeSite(actor, null) && (
          <>
            <HistoryLink actor={actor} kind="role" />
            <CreateDialog size="lg" title="New role">
              <RoleForm save={saveRoleAction} />
            </CreateDialog>
          </>
        )
      }
    >
      <Table
        label="Roles"
        columns={columns}
        rows={await listRoles(actor)}
        rowKey={({ name }) => name}
      />
    </Page>
  );
});
