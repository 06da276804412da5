'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useConfigActions } from '@/components/config/config-actions';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, TextField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { useActionForm } from '@/components/ui/use-action-form';
import { StylesField } from './styles-field';

export function NewSetForm({ styles }: { styles: Option[] }): ReactNode {
  const { save } = useConfigActions();
  const router = useRouter();
  const form = useActionForm({
    values: { label: '', name: '', styles: [] as string[] },
    submit: ({ name, ...data }) => save({ kind: 'responsive-set', name, data, version: null }),
    onSuccess: ({ name }) => router.push(`/admin/responsive-sets/${name}`),
  });
  return (
    <Form form={form}>
      <TextField name="label" label="Label" placeholder="Article image" />
      <MachineNameField />
      <StylesField name="styles" options={styles} hint="The same picture in several widths." />
      <FormActions label="Create" />
    </Form>
  );
}
