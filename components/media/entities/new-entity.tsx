'use client';

import { useRouter } from 'next/navigation';
import { useId, type ReactNode } from 'react';
import { SiteField, useSiteForNew } from '@/components/media/site-select';
import { CreateDialog } from '@/components/ui/create-dialog';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import { entityHref } from '@/lib/media/entities/entity';
import type { SaveEntity } from './entity-form';

interface Props {
  /** Those in use. */
  types: string[];
  save: SaveEntity;
}

function NewEntityForm({ types, save }: Props): ReactNode {
  const router = useRouter();
  const list = useId();
  const form = useActionForm({
    values: { label: '', type: types[0] ?? 'article', id: '', site: useSiteForNew() },
    submit: (values) => save({ ...values, type: values.type.trim().toLowerCase(), version: null }),
    onSuccess: ({ entity }) => router.push(entityHref(entity)),
  });
  return (
    <Form form={form}>
      <TextField name="label" label="Label" />
      <div className="grid grid-cols-2 gap-4">
        <TextField mono name="type" label="Type" list={list} hint="Such as article or product." />
        <MachineNameField name="id" label="ID" hint="Its ID in your CMS, if it has one." />
      </div>
      <datalist id={list}>
        {types.map((type) => (
          <option key={type} value={type} />
        ))}
      </datalist>
      <SiteField />
      <FormActions label="Create" />
    </Form>
  );
}

export function NewEntity(props: Props): ReactNode {
  return (
    <CreateDialog title="New entity">
      <NewEntityForm {...props} />
    </CreateDialog>
  );
}
