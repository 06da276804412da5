import type { ReactNode } from 'react';
import { UsageList } from '@/components/config/usage-list';
import { Card, Facts } from '@/components/ui/card';
import type { Usage } from '@/lib/config/usages';
import type { OAuthClient } from '@/lib/oauth/client-schema';
import { findPreset, untriedNotice } from '@/lib/oauth/presets';
import { filledEndpoints } from '@/lib/oauth/protocol/endpoints';
import { clientAuthLabels } from './wording';

export function ClientFacts(props: { client: OAuthClient; usages: Usage[] }): ReactNode {
  const { client, usages } = props;
  const { issuer, tokenEndpoint } = filledEndpoints(client);
  const preset = findPreset(client.preset);
  return (
    <Card title="Registration">
      <Facts
        facts={{
          Preset: preset && `${preset.label}. ${untriedNotice}`,
          Issuer: issuer,
          'Token endpoint': tokenEndpoint,
          'Client ID': client.clientId,
          Authentication: clientAuthLabels[client.clientAuth],
          Scopes: client.scopes.join(' '),
          'Used by': usages.length > 0 && <UsageList usages={usages} />,
        }}
      />
    </Card>
  );
}
