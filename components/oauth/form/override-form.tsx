'use client';

import type { ReactNode } from 'react';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { ConfigEntry } from '@/lib/config/kind';
import type { SaveInput } from '@/lib/config/save-config';
import type { Action } from '@/lib/http/action';
import type { OAuthClient } from '@/lib/oauth/client-schema';
import type { OverrideDescription } from '@/lib/oauth/clients/describe-client';
import { placeholderNames } from '@/lib/oauth/protocol/endpoints';
import { neededSecrets } from '@/lib/oauth/protocol/settings';
import { withoutBlanks } from './client-values';
import { SecretField } from './secret-field';

export interface OverrideFormProps {
  client: ConfigEntry<OAuthClient>;
  site: string;
  override?: OverrideDescription;
  save: Action<SaveInput, { name: string; version: number }>;
}

export function OverrideForm({ client, site, override, save }: OverrideFormProps): ReactNode {
  const dialog = useDialog();
  const [shared, own] = [client.data, override?.entry.data];
  const names = placeholderNames({
    ...shared,
    placeholders: { ...shared.placeholders, ...own?.placeholders },
  });
  const form = useActionForm({
    values: {
      ...{ clientSecret: '', password: '', privateKey: '' },
      clientId: own?.clientId ?? '',
      scopes: own?.scopes?.join(' ') ?? '',
      placeholders: {
        ...Object.fromEntries(names.map((name) => [name, ''])),
        ...own?.placeholders,
      },
    },
    version: override?.entry.version,
    submit: ({ scopes, placeholders, ...rest }, version) =>
      save({
        name: `${client.name}/${site}`,
        data: {
          ...rest,
          scopes: scopes.trim() || undefined,
          placeholders: withoutBlanks(placeholders),
        },
        version: override ? version : null,
      }),
    success: 'Saved',
    onSuccess: dialog?.close,
  });
  return (
    <Form form={form}>
      <TextField
        mono
        name="clientId"
        label="Client ID"
        placeholder={shared.clientId}
        hint="An ID of its own needs a secret of its own."
      />
      {neededSecrets(shared).map((name) => (
        <SecretField
          key={name}
          name={name}
          label={name === 'password' ? `Password of ${shared.username}` : undefined}
          state={override?.secrets[name] ?? 'inherited'}
        />
      ))}
      <TextField mono name="scopes" label="Scopes" placeholder={shared.scopes.join(' ')} />
      {names.map((name) => (
        <TextField
          mono
          key={name}
          name={`placeholders.${name}`}
          label={`Value for {${name}}`}
          placeholder={shared.placeholders?.[name]}
          hint="If this leads to another server or tenant, type the secret too."
        />
      ))}
      <FormActions />
    </Form>
  );
}
