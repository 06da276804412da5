'use client';

import type { ReactNode } from 'react';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { NewPasswordField } from './new-password-field';
import { signInWith } from './sign-in-with';

interface Props {
  email: string;
  change: Action<{ currentPassword: string; password: string }>;
}

export function PasswordForm({ email, change }: Props): ReactNode {
  const form = useActionForm({
    values: { currentPassword: '', password: '' },
    async submit(passwords) {
      const result = await change(passwords);
      return result.ok ? signInWith(email, passwords.password) : result;
    },
    success: 'Changed your password',
    onSuccess: (): void => form.discard(),
  });
  return (
    <Form form={form}>
      {/* Tells a password manager which account this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <TextField
        name="currentPassword"
        label="Current password"
        type="password"
        autoComplete="current-password"
      />
      <NewPasswordField label="New password" />
      <FormActions label="Change password" />
    </Form>
  );
}
