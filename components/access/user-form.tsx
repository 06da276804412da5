'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { CheckboxField, SelectField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import { can } from '@/lib/access/actor';
import type { Role } from '@/lib/access/roles';
import type { User } from '@/lib/access/user';
import type { Action } from '@/lib/http/action';
import { refuseEmptyLimit, SitesField } from './limit-field';
import { NewPasswordField } from './new-password-field';

type Account = Pick<User, 'name' | 'email' | 'role' | 'sites'>;

function AccountFields({ roles }: { roles: Role[] }): ReactNode {
  const { actor } = useViewer();
  const options = roles.map(({ name, label, permissions }) => {
    const disabled = !permissions.every((permission) => can(actor, permission));
    return { value: name, label: disabled ? `${label} (more than you hold)` : label, disabled };
  });
  return (
    <>
      <TextField name="name" label="Name" />
      <TextField name="email" label="Email" type="email" />
      <SelectField name="role" label="Role" options={options} />
      <SitesField />
    </>
  );
}

export function NewUserForm(props: {
  roles: Role[];
  create: Action<Account & { password: string }>;
}): ReactNode {
  const { actor } = useViewer();
  const [weakest] = props.roles.toSorted((a, b) => a.permissions.length - b.permissions.length);
  const form = useActionForm({
    values: {
      ...{ name: '', email: '', password: '' },
      role: weakest?.name ?? '',
      sites: actor.sites && [...actor.sites],
    },
    submit: async (values) => refuseEmptyLimit(values) ?? props.create(values),
    success: 'Created the user',
    onSuccess: useDialog()?.close,
  });
  return (
    <Form form={form}>
      <AccountFields roles={props.roles} />
      <NewPasswordField hint="Backlot sends no email, so pass it on yourself." />
      <FormActions label="Create" />
    </Form>
  );
}

export function EditUserForm(props: {
  user: User;
  roles: Role[];
  update: Action<
    Account & { id: string; disabled: boolean; password?: string; version?: number },
    User
  >;
}): ReactNode {
  const { id, version, lastSignInAt, ...account } = props.user;
  // Either of the last two fields would sign them out in the middle of the save.
  const isOwn = useViewer().actor.id === id;
  const form = useActionForm({
    values: { ...account, password: '' },
    version,
    async submit(values, from) {
      // Someone whose last site was deleted can still be renamed or disabled.
      const refusal = account.sites?.length === 0 ? undefined : refuseEmptyLimit(values);
      const password = values.password || undefined;
      return refusal ?? props.update({ ...values, id, version: from, password });
    },
    success: 'Saved the user',
    onSuccess: useDialog()?.close,
  });
  return (
    <Form form={form}>
      <AccountFields roles={props.roles} />
      {isOwn ? (
        <p className="text-muted text-xs">
          Change your own password under{' '}
          <Link href="/admin/account" className="link">
            Your account
          </Link>
          .
        </p>
      ) : (
        <>
          <NewPasswordField label="New password" hint="Leave it blank to keep the present one." />
          <CheckboxField name="disabled" label="Disabled" hint="Signs them out at once." />
        </>
      )}
      <FormActions />
    </Form>
  );
}
