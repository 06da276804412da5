'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Form, FormProblem } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { NewPasswordField } from './new-password-field';
import { signInWith } from './sign-in-with';

interface Props {
  token: string;
  complete: Action<{ token: string; name: string; email: string; password: string }>;
}

export function SetupForm({ token, complete }: Props): ReactNode {
  const router = useRouter();
  const form = useActionForm({
    values: { name: '', email: '', password: '' },
    async submit(account) {
      const result = await complete({ ...account, token });
      // The account exists by now. If signing in fails, the next page asks for it again.
      if (result.ok) await signInWith(account.email, account.password);
      return result;
    },
    onSuccess: () => router.replace('/admin'),
  });
  return (
    <Form form={form} disposable>
      <TextField name="name" label="Name" autoComplete="name" autoFocus />
      <TextField name="email" label="Email" type="email" autoComplete="username" />
      <NewPasswordField />
      <FormProblem />
      <Button type="submit" variant="primary" busy={form.formState.isSubmitting}>
        Create the administrator
      </Button>
    </Form>
  );
}
