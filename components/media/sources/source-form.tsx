'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useConfigActions } from '@/components/config/config-actions';
import { Form, FormActions } from '@/components/ui/form';
import {
  CheckboxField,
  MachineNameField,
  SelectField,
  TextField,
} from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { useActionForm } from '@/components/ui/use-action-form';
import type { ConfigEntry } from '@/lib/config/kind';
import type { Source } from '@/lib/media/remote/source-schema';

interface Props {
  /** Without it, a new source is made. */
  entry?: ConfigEntry<Source>;
  /** The OAuth2 clients whose token the viewer may lend. */
  clients: Option[];
  readOnly?: boolean;
  /** Why the base URL cannot be changed, although the rest can. */
  fixedAddress?: string | false;
}

export function SourceForm({ entry, clients, readOnly, fixedAddress }: Props): ReactNode {
  const { save } = useConfigActions();
  const router = useRouter();
  const blank = { label: '', baseUrl: '', oauthClient: '', private: false };
  const form = useActionForm({
    values: { name: entry?.name ?? '', ...blank, ...entry?.data },
    version: entry?.version,
    submit({ name, ...values }, version) {
      const data = { ...values, private: values.private || undefined };
      const scheme = name.trim().replace(/:\/\/$/, '');
      return save({ kind: 'source', name: scheme, data, version: entry ? version : null });
    },
    success: 'Saved',
    onSuccess({ name }) {
      if (!entry) router.push(`/admin/sources/${name}`);
    },
  });
  const current = entry?.data.oauthClient;
  const isListed = !current || clients.some(({ value }) => value === current);
  return (
    <Form form={form} readOnly={readOnly}>
      <TextField name="label" label="Label" />
      {!entry && (
        <MachineNameField
          label="Scheme"
          hint="Starts each file’s URI, as in dam://a/b.jpg. It cannot be changed later."
        />
      )}
      <TextField
        mono
        name="baseUrl"
        label="Base URL"
        placeholder="https://dam.example.org/assets/"
        readOnly={Boolean(fixedAddress)}
        hint={
          fixedAddress ||
          'Backlot fetches only what is under this address, and follows no redirect elsewhere.'
        }
      />
      <SelectField
        name="oauthClient"
        label="OAuth2 client"
        hint="Its token goes with each request, and is renewed once if the source answers 401."
        options={[
          { value: '', label: 'None: the source is open' },
          ...clients,
          ...(isListed ? [] : [{ value: current, label: current }]),
        ]}
      />
      <CheckboxField
        name="private"
        label="Keep its files private"
        hint="Otherwise anyone with the URL can fetch a file once it is in the library."
      />
      {!readOnly && <FormActions label={entry ? 'Save' : 'Create'} />}
    </Form>
  );
}
