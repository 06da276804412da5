'use client';

import { Radar } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { toast } from 'sonner';
import type { z } from 'zod';
import { settle } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CheckboxField, FormField, TextField } from '@/components/ui/form-fields';
import { Input } from '@/components/ui/input';
import type { Action } from '@/lib/http/action';
import type { discoverEndpoints } from '@/lib/oauth/clients/discover-endpoints';
import type { Discovered } from '@/lib/oauth/protocol/discovery';
import { endpointFields, endpointProblem, fillPlaceholders } from '@/lib/oauth/protocol/endpoints';
import { placeholdersOf, type ClientValues } from './client-values';

export type Discover = Action<z.input<typeof discoverEndpoints.input>, Discovered>;

function IssuerField({ discover }: { discover: Discover }): ReactNode {
  const { getValues, setValue, setError, clearErrors } = useFormContext<ClientValues>();
  const [busy, setBusy] = useState(false);

  async function run(): Promise<void> {
    const { name, issuer: typed, allowHttp, placeholders } = getValues();
    const issuer = fillPlaceholders(typed, placeholders);
    setBusy(true);
    const result = await settle(discover({ name, issuer, allowHttp }));
    setBusy(false);
    if (!result.ok) {
      const { errors, detail } = result.problem;
      return setError('issuer', { message: errors?.[0]?.message ?? detail });
    }
    clearErrors([...endpointFields]);
    // Where each site has its own tenant, so are its endpoints: they are looked up at each use.
    const found = issuer === typed ? result.value : { issuer: typed };
    for (const field of endpointFields) {
      setValue(field, (found as Discovered)[field] ?? '', { shouldDirty: true });
    }
    setValue('requireIss', result.value.requireIss ?? false, { shouldDirty: true });
    toast.success('Found the endpoints');
  }

  return (
    <FormField
      name="issuer"
      label="Issuer"
      hint="If the server publishes a discovery document, this is all that you need here."
    >
      {({ value, onChange, ...control }) => (
        <div className="flex gap-2">
          <Input
            {...control}
            type="url"
            className="font-mono"
            placeholder="https://id.example.org"
            value={value}
            onChange={(event) => onChange(event.target.value)}
          />
          <Button
            busy={busy}
            disabledReason={!value.trim() && 'Enter the issuer first.'}
            onClick={() => void run()}
          >
            <Radar /> Discover
          </Button>
        </div>
      )}
    </FormField>
  );
}

export function ServerFields({ discover }: { discover: Discover }): ReactNode {
  const values = useWatch() as ClientValues;
  const isPlainHttp = endpointFields.some(
    (field) =>
      endpointProblem(values[field].trim()) && !endpointProblem(values[field].trim(), true),
  );
  const address = { mono: true, type: 'url' };
  return (
    <Card title="Server">
      <div className="flex flex-col gap-4">
        <IssuerField discover={discover} />
        {values.flow === 'server-side' && (
          <TextField {...address} name="authorizationEndpoint" label="Authorization endpoint" />
        )}
        {values.flow === 'device' && (
          <TextField
            {...address}
            name="deviceAuthorizationEndpoint"
            label="Device authorization endpoint"
          />
        )}
        <TextField
          {...address}
          name="tokenEndpoint"
          label="Token endpoint"
          hint="Write {tenant} for a part that differs by site."
        />
        <TextField
          {...address}
          name="revocationEndpoint"
          label="Revocation endpoint"
          hint="Optional. Without it, Revoke only forgets a token."
        />
        {placeholdersOf(values).map((name) => (
          <TextField
            mono
            key={name}
            name={`placeholders.${name}`}
            label={`Value for {${name}}`}
            hint="Each site can have its own."
          />
        ))}
        {(isPlainHttp || values.allowHttp) && (
          <CheckboxField
            name="allowHttp"
            label="Allow plain http"
            hint="Secrets and tokens then travel unencrypted. For a private network only."
          />
        )}
      </div>
    </Card>
  );
}
