'use client';

import { useState, type ReactNode } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { CheckboxField, TextareaField, TextField } from '@/components/ui/form-fields';
import { Segmented } from '@/components/ui/segmented';
import type { ClientValues } from './client-values';

const choices = [
  { value: 'own', label: 'This client’s own' },
  { value: 'shared', label: 'Shared' },
  { value: 'other', label: 'Another address' },
] as const;

type Choice = (typeof choices)[number]['value'];

export function CallbackFields(): ReactNode {
  const { setValue } = useFormContext<ClientValues>();
  const [name, redirectUri] = useWatch<ClientValues, ['name', 'redirectUri']>({
    name: ['name', 'redirectUri'],
  });
  const [typing, setTyping] = useState(false);
  const shared = `${useViewer().baseUrl}/oauth2/authorized`;
  const stored = redirectUri === shared ? 'shared' : redirectUri ? 'other' : 'own';
  const choice = typing ? 'other' : stored;

  function choose(next: Choice): void {
    setTyping(next === 'other');
    setValue('redirectUri', next === 'shared' ? shared : '', { shouldDirty: true });
  }

  return (
    <Card title="Redirect URI" description="Register it at the provider, exactly as written.">
      <div className="flex flex-col gap-4">
        <div className="space-y-2">
          <Segmented
            label="Which redirect URI"
            options={choices}
            value={choice}
            onChange={choose}
          />
          {choice === 'other' ? (
            <TextField
              mono
              type="url"
              name="redirectUri"
              label="Address"
              hint="It has to send the browser on to Backlot’s callback, with the query unchanged."
            />
          ) : redirectUri || name ? (
            <CodeBlock label="redirect URI" code={redirectUri || `${shared}/${name}`} />
          ) : (
            <p className="text-muted">It ends in the machine name, so enter a label first.</p>
          )}
          {choice === 'shared' && (
            <Alert tone="warning">
              One address for several servers is safe only where each of them sends “iss” with its
              reply (RFC 9207, RFC 9700). Otherwise one server can pose as another.
            </Alert>
          )}
        </div>
        <CheckboxField
          name="requireIss"
          label="Refuse a reply without “iss”"
          hint="Discovery turns this on where the server promises it. A wrong one is always refused."
        />
        <TextareaField
          mono
          name="returnUris"
          label="Return addresses"
          placeholder="https://app.example.org/settings/*"
          hint="Where your apps may send people afterwards, one to a line. A path that ends in /* covers all below it."
        />
      </div>
    </Card>
  );
}
