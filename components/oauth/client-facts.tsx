import type { ReactNode } from 'react';
import { UsageList } from '@/components/config/usage-list';
import { Card, Facts } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import type { Usage } from '@/lib/config/usages';
import { redirectUriOf } from '@/lib/oauth/authorize/return-uri';
import type { OAuthClient } from '@/lib/oauth/client-schema';
import { findPreset, untriedNotice } from '@/lib/oauth/presets';
import { filledEndpoints } from '@/lib/oauth/protocol/endpoints';
import { clientAuthLabels } from './wording';

interface Props {
  name: string;
  /** As the chosen site uses it. */
  client: OAuthClient;
  usages: Usage[];
}

export function ClientFacts({ name, client, usages }: Props): ReactNode {
  const { issuer, tokenEndpoint } = filledEndpoints(client);
  const preset = findPreset(client.preset);
  return (
    <Card title="Registration">
      <Facts
        facts={{
          Preset: preset && `${preset.label}. ${untriedNotice}`,
          Issuer: issuer,
          'Token endpoint': tokenEndpoint,
          'Redirect URI': client.flow === 'server-side' && (
            <CodeBlock label="redirect URI" code={redirectUriOf(name, client)} />
          ),
          'Client ID': client.clientId,
          'User name': client.flow === 'user-password' && client.username,
          Authentication: clientAuthLabels[client.clientAuth],
          Scopes: client.scopes.join(' '),
          'Used by': usages.length > 0 && <UsageList usages={usages} />,
        }}
      />
    </Card>
  );
}
