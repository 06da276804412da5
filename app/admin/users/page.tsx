import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { HistoryLink } from '@/components/access/history-link';
import { SiteBadges } from '@/components/access/limit-field';
import { EditUserForm, NewUserForm } from '@/components/access/user-form';
import { Page } from '@/components/shell/page';
import { Badge } from '@/components/ui/badge';
import { IconButton } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CreateDialog } from '@/components/ui/create-dialog';
import { Dialog } from '@/components/ui/dialog';
import { Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { can } from '@/lib/access/actor';
import { listRoles } from '@/lib/access/roles';
import type { User } from '@/lib/access/user';
import { listUsers } from '@/lib/access/users';
import { adminPage } from '@/lib/http/page';
import { createUserAction, deleteUserAction, updateUserAction } from './actions';

export default adminPage('users.manage', async ({ actor, site }) => {
  const roles = await listRoles(actor);
  const users = (await listUsers(actor)).filter(
    ({ sites }) => !site || !sites || sites.includes(site),
  );
  const roleOf = new Map(roles.map((role) => [role.name, role]));

  function actionsOf(user: User): ReactNode {
    const outranked = !roleOf.get(user.role)?.permissions.every((held) => can(actor, held));
    const reason = outranked && 'They hold a permission that you lack.';
    return (
      <>
        <Dialog
          title={`Edit ${user.name}`}
          trigger={
            <IconButton label={`Edit ${user.email}`} disabledReason={reason}>
              <Pencil />
            </IconButton>
          }
        >
          <EditUserForm user={user} roles={roles} update={updateUserAction} />
        </Dialog>
        <ConfirmDialog
          title={`Delete ${user.name}?`}
          description="They are signed out at once. What they made stays, API keys included. The audit log can restore the account, but not its password."
          confirm="Delete"
          action={deleteUserAction.bind(null, { id: user.id, version: user.version })}
          success={`Deleted ${user.email}`}
          trigger={
            <IconButton
              label={`Delete ${user.email}`}
              disabledReason={user.id === actor.id ? 'This is your own account.' : reason}
            >
              <Trash2 />
            </IconButton>
          }
        />
      </>
    );
  }

  const columns: Column<User>[] = [
    {
      heading: 'User',
      cell: (user) => (
        <div className="wrap-anywhere">
          <span className="mr-2 font-medium">{user.name}</span>
          {user.id === actor.id && <Badge tone="accent">You</Badge>}
          {user.disabled && <Badge tone="warning">Disabled</Badge>}
          <p className="text-muted text-xs">{user.email}</p>
        </div>
      ),
    },
    { heading: 'Role', cell: (user) => roleOf.get(user.role)?.label },
    { heading: 'Sites', secondary: true, cell: (user) => <SiteBadges sites={user.sites} /> },
    {
      heading: 'Last signed in',
      secondary: true,
      className: 'text-muted',
      cell: (user) => (user.lastSignInAt ? <Time value={user.lastSignInAt} /> : 'Never'),
    },
    { heading: 'Actions', actions: true, cell: actionsOf },
  ];

  return (
    <Page
      title="Users"
      description="The people who sign in. Each has one role, on all sites or on some."
      actions={
        <>
          <HistoryLink actor={actor} kind="user" />
          <CreateDialog title="New user">
            <NewUserForm roles={roles} create={createUserAction} />
          </CreateDialog>
        </>
      }
    >
      <Table label="Users" columns={columns} rows={users} rowKey={({ id }) => id} />
    </Page>
  );
});
