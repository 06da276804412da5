'use client';

import type { ReactNode } from 'react';
import { secretLabels } from '@/components/oauth/wording';
import { TextareaField, TextField } from '@/components/ui/form-fields';
import type { SecretState } from '@/lib/oauth/clients/secrets';
import type { SecretName } from '@/lib/oauth/protocol/settings';

const hints: Record<SecretState, string> = {
  missing: 'Stored encrypted, and never shown again.',
  set: 'Leave it blank to keep the stored one.',
  inherited: 'Leave it blank to use the shared one.',
  stale: 'It was typed for another server, so type it again.',
};

/** Write-only: it is told whether there is a secret, and never what it is. */
export function SecretField(props: {
  name: SecretName;
  label?: string;
  state?: SecretState;
}): ReactNode {
  const { name, label = secretLabels[name], state = 'missing' } = props;
  // Not dots, with which an empty field would look filled in.
  const placeholder = state === 'set' ? 'Stored, and not shown' : undefined;
  const field = { name, label, placeholder, hint: hints[state] };
  if (name === 'privateKey') {
    return <TextareaField mono {...field} hint={`PEM or JWK. ${field.hint}`} />;
  }
  // Browsers ignore "off" here, and would fill in the administrator's own password.
  return <TextField {...field} type="password" autoComplete="new-password" />;
}
