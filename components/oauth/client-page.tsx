import Link from 'next/link';
import type { ReactNode } from 'react';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { Page } from '@/components/shell/page';
import { Alert } from '@/components/ui/alert';
import { Code } from '@/components/ui/badge';
import type { ClientDescription } from '@/lib/oauth/clients/describe-client';
import { HealthBadge } from './health-badge';
import { clientHref, flowLabels } from './wording';

const tabs = { '': 'Connections', '/test': 'Test', '/sites': 'Sites', '/settings': 'Settings' };

interface Props {
  client: ClientDescription;
  tab: keyof typeof tabs;
  children: ReactNode;
}

/** What all the pages of one client have in common. */
export function ClientPage({ client, tab, children }: Props): ReactNode {
  const { entry, health, canChange } = client;
  const { name, version, state, data } = entry;
  return (
    <Page
      title={data.label}
      description={flowLabels[data.flow]}
      badge={
        <>
          <Code>{name}</Code>
          <HealthBadge status={health.status} title={health.summary} />
          <StateBadge state={state} />
        </>
      }
      actions={
        canChange && (
          <>
            <HistoryButton kind="oauth-client" name={name} />
            <DeleteConfigButton
              kind="oauth-client"
              entry={{ name, version, state }}
              label={data.label}
              thenHref="/admin/oauth-clients"
            />
          </>
        )
      }
    >
      <nav aria-label="Client" className="flex gap-4 border-b">
        {Object.entries(tabs).map(([path, label]) => (
          <Link
            key={path}
            href={clientHref(name) + path}
            aria-current={path === tab ? 'page' : undefined}
            className="text-muted hover:text-ink aria-[current]:border-ink aria-[current]:text-ink -mb-px flex h-9 items-center border-b-2 border-transparent font-medium"
          >
            {label}
          </Link>
        ))}
      </nav>
      {health.status === 'incomplete' && (
        <Alert tone="warning" title="This client cannot ask for a token yet">
          {health.summary}
        </Alert>
      )}
      {children}
    </Page>
  );
}
