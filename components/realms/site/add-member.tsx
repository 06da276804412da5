'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import type { z } from 'zod';
import { NewPasswordField } from '@/components/access/new-password-field';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { SelectField, TextField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { useActionForm } from '@/components/ui/use-action-form';
import type { newUser } from '@/lib/access/users';
import type { Action } from '@/lib/http/action';
import type { setMembership } from '@/lib/realms/members';

/** What someone who manages users can do about a site's members. */
export interface MemberControls {
  roles: readonly Option[];
  /** The users who are limited to other sites. */
  candidates: readonly Option[];
  createUser: Action<z.input<typeof newUser>>;
  setMembership: Action<z.input<typeof setMembership.input>>;
}

export function AddMemberForm({
  site,
  controls,
}: {
  site: string;
  controls: MemberControls;
}): ReactNode {
  const { roles, candidates, createUser, setMembership } = controls;
  const dialog = useDialog();
  const role = (roles.find(({ value }) => value === 'site_manager') ?? roles[0])?.value ?? '';
  const form = useActionForm({
    values: { user: '', name: '', email: '', password: '', role },
    submit: ({ user, ...account }) =>
      user
        ? setMembership({ site, user, member: true })
        : createUser({ ...account, sites: [site] }),
    success: 'Added the member',
    onSuccess: dialog?.close,
  });
  const isNew = !useWatch({ control: form.control, name: 'user' });
  return (
    <Form form={form}>
      {candidates.length > 0 && (
        <SelectField
          name="user"
          label="Who"
          options={[{ value: '', label: 'A new user' }, ...candidates]}
        />
      )}
      {isNew && (
        <>
          <TextField name="name" label="Name" />
          <TextField name="email" label="Email" inputMode="email" spellCheck={false} />
          <SelectField name="role" label="Role" options={roles} />
          <NewPasswordField hint="Backlot sends no email, so pass it on yourself." />
        </>
      )}
      <FormActions label="Add" />
    </Form>
  );
}
