'use client';

import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { Code } from '@/components/ui/badge';
import { clientSnippet, curlLine, stringLiteral } from '@/components/ui/snippets';
import { UseIt } from '@/components/ui/use-it';
import { isInteractive, type Flow } from '@/lib/oauth/protocol/settings';
import { useSiteOptions } from './use-site-options';

export function TokenSnippets({ client, flow }: { client: string; flow: Flow }): ReactNode {
  const { baseUrl } = useViewer();
  const site = useSiteOptions()[0]?.value;
  const url = `${baseUrl}/api/v1/oauth-clients/${client}`;
  const args = stringLiteral(client) + (site ? `, { site: ${stringLiteral(site)} }` : '');
  const typescript = clientSnippet(
    baseUrl,
    `const { accessToken } = await backlot.token(${args});`,
    '',
    '// Or a fetch that adds the token, and renews it after a 401:',
    `const fetchApi = backlot.fetchWithToken(${args});`,
  );
  return (
    <UseIt
      description={
        <>
          Ask for a token before each call, with a key that has <Code>oauth.tokens</Code>.
          {isInteractive(flow) && ' A 409 carries the authorizeUrl to send a person to.'}
        </>
      }
      url={`${url}/connections${site ? `?site=${site}` : ''}`}
      curl={curlLine(`${url}/token`, { json: site ? { site } : {} })}
      typescript={typescript}
    />
  );
}
