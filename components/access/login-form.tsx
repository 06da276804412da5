'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form, FormProblem } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import { signInWith } from './sign-in-with';

export function LoginForm({ returnTo }: { returnTo: string }): ReactNode {
  const router = useRouter();
  const form = useActionForm({
    values: { email: '', password: '' },
    submit: ({ email, password }) => signInWith(email, password),
    onSuccess: () => router.replace(returnTo),
  });
  return (
    <Form form={form} disposable>
      <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      <FormProblem />
      <Button type="submit" variant="primary" busy={form.formState.isSubmitting}>
        Sign in
      </Button>
    </Form>
  );
}
