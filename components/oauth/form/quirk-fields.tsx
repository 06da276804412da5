'use client';

import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { toOptions } from '@/components/oauth/wording';
import { Badge } from '@/components/ui/badge';
import { CheckboxField, SelectField, TextareaField, TextField } from '@/components/ui/form-fields';
import { isInteractive, type Flow } from '@/lib/oauth/protocol/settings';
import type { TokenRequest } from '@/lib/oauth/protocol/token-requests';
import { toClient, type ClientValues } from './client-values';

export type TokenRequestChoice = Pick<TokenRequest, 'name' | 'label'>;

const separators = toOptions({
  '': 'Space',
  ',': 'Comma',
  ';': 'Semicolon',
  '+': 'Plus',
  '|': 'Bar',
});
const revocationFormats = toOptions({
  '': 'Automatic',
  standard: 'Standard (RFC 7009)',
  'json-basic': 'JSON with a Basic header',
});
const bodyFormats = toOptions({ '': 'Form', json: 'JSON' });

const quirks = [
  ...(['tokenParams', 'headers', 'bodyFormat', 'scopeSeparator', 'refreshEndpoint'] as const),
  'revocationFormat' as const,
  ...(['tokenRequest', 'tokenPath', 'keepReplyFields', 'keepCallbackFields', 'pkce'] as const),
  ...(['authorizeParams', 'renameAuthorizeParams', 'regionField', 'regionOrigins'] as const),
];
const timings = [
  'reuseMarginSeconds',
  'timeoutSeconds',
  'assumedLifetimeSeconds',
  'keepAliveHours',
] as const;

interface FoldProps {
  title: string;
  description: string;
  /** Those in use are counted, so that a preset's do not go unseen. */
  fields: readonly (keyof ClientValues)[];
  children: ReactNode;
}

function Fold(props: FoldProps): ReactNode {
  const client = toClient(useWatch() as ClientValues);
  const inUse = props.fields.filter((field) => client[field] !== undefined).length;
  return (
    <details className="group bg-surface rounded-lg border">
      <summary className="flex cursor-pointer items-center justify-between gap-3 rounded-lg px-4 py-3.5">
        <span>
          <span className="flex items-center gap-2">
            <span className="text-base font-semibold">{props.title}</span>{' '}
            {inUse > 0 && <Badge tone="accent">{inUse} set</Badge>}
          </span>{' '}
          <span className="text-muted">{props.description}</span>
        </span>
        <ChevronRight className="text-muted size-4 shrink-0 group-open:rotate-90" />
      </summary>
      <div className="grid items-start gap-4 px-4 pb-4 sm:grid-cols-2">{props.children}</div>
    </details>
  );
}

function BrowserQuirks(): ReactNode {
  return (
    <>
      <TextareaField
        mono
        name="renameAuthorizeParams"
        label="Renamed authorize parameters"
        placeholder="scope=user_scope"
        hint="Standard name=this server’s name."
      />
      <TextField
        mono
        name="keepCallbackFields"
        label="Callback fields to keep"
        placeholder="realmId"
        hint="Apps get them in extra."
      />
      <TextField
        mono
        name="regionField"
        label="Callback field that names the region"
        placeholder="accounts-server"
        hint="Token requests then go to that origin."
      />
      <TextareaField
        mono
        name="regionOrigins"
        label="Allowed regions"
        hint="The origins that it may name, one to a line."
      />
      <CheckboxField
        name="pkce"
        label="Use PKCE"
        hint="Turn it off only for a server that refuses it."
      />
    </>
  );
}

/** What few clients need, folded away. */
export function QuirkFields({ tokenRequests }: { tokenRequests: TokenRequestChoice[] }): ReactNode {
  const flow = useWatch({ name: 'flow' }) as Flow;
  const requests = tokenRequests.map(({ name, label }) => ({ value: name, label }));
  const number = { inputMode: 'decimal' } as const;
  return (
    <>
      <Fold title="Quirks" fields={quirks} description="For a server that bends the standard.">
        <TextareaField
          mono
          name="tokenParams"
          label="Extra token parameters"
          placeholder="audience=https://api.example.org"
          hint="name=value, one to a line. Sent on refresh too."
        />
        <TextareaField
          mono
          name="headers"
          label="Extra headers"
          placeholder="X-Api-Key: {clientSecret}"
          hint="These are not secret, so write {clientSecret} for the secret."
        />
        <SelectField name="bodyFormat" label="Request body" options={bodyFormats} />
        <SelectField
          name="revocationFormat"
          label="Revocation request"
          options={revocationFormats}
        />
        <SelectField name="scopeSeparator" label="Scope separator" options={separators} />
        <TextField mono type="url" name="refreshEndpoint" label="Separate refresh URL" />
        <SelectField
          name="tokenRequest"
          label="Token request"
          options={[{ value: '', label: 'Standard' }, ...requests]}
        />
        <TextField
          mono
          name="tokenPath"
          label="Path of the token in the reply"
          placeholder="data.token"
        />
        <TextField
          mono
          name="keepReplyFields"
          label="Reply fields to keep"
          placeholder="instance_url"
          hint="Apps get them in extra."
        />
        {isInteractive(flow) && (
          <TextareaField
            mono
            name="authorizeParams"
            label="Extra authorize parameters"
            placeholder="access_type=offline"
            hint="A blank value leaves a standard one out."
          />
        )}
        {flow === 'server-side' && <BrowserQuirks />}
      </Fold>
      <Fold
        title="Timing"
        fields={timings}
        description="When tokens are renewed, and how long Backlot waits."
      >
        <TextField
          {...number}
          name="reuseMarginSeconds"
          label="Renew with this many seconds left"
          placeholder="10"
        />
        <TextField {...number} name="timeoutSeconds" label="Time-out in seconds" placeholder="10" />
        <TextField
          {...number}
          name="assumedLifetimeSeconds"
          label="Assumed lifetime in seconds"
          hint="For a reply without expires_in. If blank, such a token is kept until an app rejects it."
        />
        {flow !== 'client-credentials' && (
          <TextField
            {...number}
            name="keepAliveHours"
            label="Refresh when idle for this many hours"
            placeholder="24"
            hint="So that the grant does not lapse. 0 is never."
          />
        )}
      </Fold>
    </>
  );
}
