'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useConfigActions } from '@/components/config/config-actions';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, SelectField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { ConfigEntry } from '@/lib/config/kind';

interface Props {
  bundles: ConfigEntry<Bundle>[];
}

export function NewBundleForm({ bundles }: Props): ReactNode {
  const { save } = useConfigActions();
  const router = useRouter();
  const form = useActionForm({
    values: { label: '', name: '', from: '' },
    submit({ label, name, from }) {
      const original = bundles.find((bundle) => bundle.name === from);
      const mimetypes = original?.data.mimetypes ?? { '*': 'file:link' };
      return save({ kind: 'bundle', name, data: { label, mimetypes }, version: null });
    },
    onSuccess: ({ name }) => router.push(`/admin/bundles/${name}`),
  });
  const copies = bundles.map(({ name, data }) => ({
    value: name,
    label: `A copy of ${data.label}`,
  }));
  return (
    <Form form={form}>
      <TextField name="label" label="Label" placeholder="Article body" />
      <MachineNameField />
      <SelectField
        name="from"
        label="Start from"
        options={[{ value: '', label: 'A link for every file' }, ...copies]}
      />
      <FormActions label="Create" />
    </Form>
  );
}
