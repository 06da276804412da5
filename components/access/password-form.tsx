'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { NewPasswordField } from './new-password-field';
import { signInWith } from './sign-in-with';

interface Props {
  email: string;
  change: Action<{ currentPassword: string; password: string }, { email: string }>;
}

export function PasswordForm({ email, change }: Props): ReactNode {
  const router = useRouter();
  const form = useActionForm({
    values: { currentPassword: '', password: '' },
    async submit(passwords) {
      const result = await change(passwords);
      if (!result.ok) return result;
      // The password is changed by now, so a refused sign-in is no failure of this form.
      const { ok } = await signInWith(result.value.email, passwords.password);
      return { ...result, value: { isSignedIn: ok } };
    },
    success: ({ isSignedIn }) =>
      isSignedIn
        ? 'Changed your password'
        : 'Changed your password. Sign in again with the new one.',
    onSuccess({ isSignedIn }: { isSignedIn: boolean }): void {
      form.discard();
      if (isSignedIn) router.refresh();
      else router.replace('/login');
    },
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
