'use client';

import type { ReactNode } from 'react';
import { useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { SelectField, TextField } from '@/components/ui/form-fields';
import { useActionForm } from '@/components/ui/use-action-form';
import type { Progress } from '@/lib/oauth/connect';
import type { FlowActions, FlowInput } from './use-flow';
import { useSiteOptions } from './use-site-options';
import { clientHref } from './wording';

interface Props {
  client: string;
  verb: string;
  connect: FlowActions['connect'];
  follow(input: FlowInput, progress: Progress): void;
}

/** Starts a connection under a name, or for a site, of the administrator's choosing. */
export function NamedConnection({ client, verb, connect, follow }: Props): ReactNode {
  const dialog = useDialog();
  const sites = useSiteOptions();
  const form = useActionForm({
    values: { connection: '', site: sites[0]?.value ?? '' },
    async submit(values) {
      const input = { ...values, client };
      const result = await connect({
        ...input,
        returnTo: clientHref(client),
        origin: window.location.origin,
      });
      if (result.ok) follow(input, result.value);
      return result;
    },
    onSuccess: dialog?.close,
  });
  return (
    <Form form={form} disposable>
      <TextField
        mono
        name="connection"
        label="Name"
        placeholder="default"
        hint="What your app sends as connection, such as a user’s or a tenant’s ID."
      />
      {sites.length > 1 && <SelectField name="site" label="Site" options={sites} />}
      <FormActions label={verb} />
    </Form>
  );
}
