'use client';

import { useState, type ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { CodeBlock } from '@/components/ui/code-block';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { TextField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { refuseField, useActionForm } from '@/components/ui/use-action-form';
import type { ApiKey } from '@/lib/access/api-keys';
import type { Action } from '@/lib/http/action';
import { LimitField, refuseEmptyLimit, SitesField } from './limit-field';
import { PermissionsField } from './permissions-field';

type NewKey = Pick<ApiKey, 'label' | 'permissions' | 'sites' | 'oauthClients'>;

interface Props {
  oauthClients: Option[];
  create: Action<NewKey, { key: string }>;
}

export function ApiKeyForm({ oauthClients, create }: Props): ReactNode {
  const { actor } = useViewer();
  const dialog = useDialog();
  const [key, setKey] = useState('');
  const values: NewKey = {
    label: '',
    permissions: [],
    sites: actor.sites && [...actor.sites],
    oauthClients: null,
  };
  const form = useActionForm({
    values,
    // A key cannot be edited, so one that can do nothing is a slip, such as Enter in the label.
    async submit(grant) {
      if (!grant.label.trim()) return refuseField('label', 'This is required.');
      if (grant.permissions.length === 0)
        return refuseField('permissions', 'Choose at least one permission.');
      return refuseEmptyLimit(grant) ?? create(grant);
    },
    onSuccess: (created) => setKey(created.key),
  });
  if (key) {
    return (
      <div data-shown-once className="space-y-4">
        <Alert tone="warning">
          Copy the key now. Only its hash is kept, so it cannot be shown again.
        </Alert>
        <CodeBlock label="API key" code={key} autoFocus />
        <div className="flex justify-end">
          <Button variant="primary" onClick={dialog?.close}>
            Done
          </Button>
        </div>
      </div>
    );
  }
  return (
    <Form form={form}>
      <TextField name="label" label="Label" hint="Name the app that will hold it." />
      <PermissionsField />
      <SitesField />
      <LimitField name="oauthClients" label="OAuth2 clients" options={oauthClients} mayGrantAll />
      <FormActions label="Create" />
    </Form>
  );
}
