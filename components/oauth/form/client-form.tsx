'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import {
  clientAuthLabels,
  clientHref,
  flowHints,
  flowLabels,
  toOptions,
} from '@/components/oauth/wording';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { Form, FormActions } from '@/components/ui/form';
import { FormField, MachineNameField, SelectField, TextField } from '@/components/ui/form-fields';
import { Select } from '@/components/ui/input';
import { useActionForm } from '@/components/ui/use-action-form';
import type { SaveInput } from '@/lib/config/save-config';
import type { Action } from '@/lib/http/action';
import type { ClientDescription } from '@/lib/oauth/clients/describe-client';
import type { SecretStates } from '@/lib/oauth/clients/secrets';
import { findPreset, presets, untriedNotice } from '@/lib/oauth/presets';
import { endpointFields } from '@/lib/oauth/protocol/endpoints';
import { isInteractive, neededSecrets } from '@/lib/oauth/protocol/settings';
import { CallbackFields } from './callback-fields';
import { toClient, toValues, type ClientValues } from './client-values';
import { QuirkFields, type TokenRequestChoice } from './quirk-fields';
import { SecretField } from './secret-field';
import { ServerFields, type Discover } from './server-fields';

const providers = [
  { value: '', label: 'Any server, by discovery or by hand' },
  ...presets.map(({ name, label }) => ({ value: name, label })),
];

/** Choosing a provider replaces the server's side of the form, and keeps what is the person's. */
function PresetField(): ReactNode {
  const { getValues, reset } = useFormContext<ClientValues>();
  function choose(chosen: string): void {
    const { name, label, preset: before, clientId, clientSecret, returnUris } = getValues();
    const preset = findPreset(chosen);
    const ownLabel = label && label !== findPreset(before)?.label;
    const start = { ...preset?.settings, preset: chosen, label: ownLabel ? label : preset?.label };
    reset(
      { ...toValues(name, start), clientId, clientSecret, returnUris },
      { keepDefaultValues: true },
    );
  }
  return (
    <FormField name="preset" label="Provider">
      {(control) => (
        <Select {...control} options={providers} onChange={(event) => choose(event.target.value)} />
      )}
    </FormField>
  );
}

function Basics({ isNew }: { isNew: boolean }): ReactNode {
  const { flow, preset: presetName } = useWatch() as ClientValues;
  const preset = findPreset(presetName);
  return (
    <Card>
      <div className="flex flex-col gap-4">
        {isNew && <PresetField />}
        {preset && (
          <Alert title={`${preset.label} preset. ${untriedNotice}`}>
            {preset.note ?? 'Check its values against the provider’s documentation.'}
          </Alert>
        )}
        <div className="grid items-start gap-4 sm:grid-cols-2">
          <TextField name="label" label="Label" />
          {isNew && <MachineNameField />}
        </div>
        <SelectField
          name="flow"
          label="Flow"
          options={toOptions(flowLabels)}
          hint={flowHints[flow]}
        />
      </div>
    </Card>
  );
}

function Credentials({ secrets }: { secrets?: SecretStates }): ReactNode {
  const values = useWatch() as ClientValues;
  const secret = neededSecrets(values).find((name) => name !== 'password');
  return (
    <Card title="Credentials">
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <TextField mono name="clientId" label="Client ID" />
        {secret && <SecretField key={secret} name={secret} state={secrets?.[secret]} />}
        <SelectField
          name="clientAuth"
          label="Client authentication"
          options={toOptions(clientAuthLabels)}
        />
        {secret === 'privateKey' && (
          <TextField
            mono
            name="keyId"
            label="Key ID"
            hint="Optional: the kid that the server knows it by."
          />
        )}
        {values.flow === 'user-password' && (
          <>
            <TextField name="username" label="User name" className="sm:col-start-1" />
            <SecretField name="password" state={secrets?.password} />
          </>
        )}
        <TextField
          mono
          name="scopes"
          label="Scopes"
          className="sm:col-span-2"
          hint="Separated by spaces or commas."
        />
      </div>
    </Card>
  );
}

interface Props {
  /** Absent for a new one. */
  client?: ClientDescription;
  tokenRequests: TokenRequestChoice[];
  save: Action<SaveInput, { name: string; version: number }>;
  discover: Discover;
}

const identityFields = [...endpointFields, 'flow', 'clientId', 'username', 'placeholders'] as const;
const askingFields = ['scopes', 'tokenParams'] as const;

export function ClientForm({ client, tokenRequests, save, discover }: Props): ReactNode {
  const router = useRouter();
  const entry = client?.entry;
  const form = useActionForm({
    values: toValues(entry?.name ?? '', entry?.data ?? {}),
    version: entry?.version,
    submit: (values, version) =>
      save({
        name: values.name,
        data: toClient(values, entry?.data),
        version: entry ? version : null,
      }),
    success: entry ? 'Saved' : 'Registered',
    onSuccess: ({ name }) => (entry ? undefined : router.push(clientHref(name))),
  });
  const flow = useWatch({ control: form.control, name: 'flow' });
  const { dirtyFields } = form.formState;
  const deciding = [...identityFields, ...(isInteractive(flow) ? [] : askingFields)];
  const dropsTokens =
    Boolean(client?.health.connections) && deciding.some((field) => dirtyFields[field]);
  const readOnly = client?.canChange === false;
  return (
    <Form form={form} readOnly={readOnly} className="gap-5">
      {readOnly && (
        <Alert>All sites share these settings. Change your own site’s under Sites.</Alert>
      )}
      <Basics isNew={!entry} />
      <ServerFields discover={discover} />
      {flow === 'server-side' && <CallbackFields />}
      <Credentials secrets={client?.secrets} />
      <QuirkFields tokenRequests={tokenRequests} />
      {!readOnly && (
        <FormActions
          sticky
          label={entry ? 'Save' : 'Register'}
          warning={
            dropsTokens &&
            'Saving this change drops the tokens that it affects. A new token endpoint also needs the secret typed again.'
          }
        />
      )}
    </Form>
  );
}
