'use client';

import type { ReactNode } from 'react';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Role } from '@/lib/access/roles';
import type { Action } from '@/lib/http/action';
import { PermissionsField } from './permissions-field';

interface Props {
  /** Absent for a new role. */
  role?: Role;
  save: Action<Omit<Role, 'version'> & { version?: number | null }, { role: Role }>;
}

export function RoleForm({ role, save }: Props): ReactNode {
  const form = useActionForm({
    values: {
      name: role?.name ?? '',
      label: role?.label ?? '',
      permissions: role?.permissions ?? [],
    },
    version: role?.version,
    submit: (values, version) => save({ ...values, version: role ? version : null }),
    savedVersion: (saved) => saved.role.version,
    success: 'Saved the role',
    onSuccess: useDialog()?.close,
  });
  return (
    <Form form={form}>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="label" label="Label" />
        {!role && <MachineNameField />}
      </div>
      <PermissionsField />
      <FormActions label={role ? 'Save' : 'Create'} />
    </Form>
  );
}
