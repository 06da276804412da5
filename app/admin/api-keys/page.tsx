import { KeyRound } from 'lucide-react';
import { ApiKeyForm } from '@/components/access/api-key-form';
import { HistoryLink } from '@/components/access/history-link';
import { SiteBadges } from '@/components/access/limit-field';
import { Page } from '@/components/shell/page';
import { Badge, Code } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CreateDialog, CreateLink } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import type { Actor } from '@/lib/access/actor';
import { listApiKeys, type ApiKey } from '@/lib/access/api-keys';
import { covers } from '@/lib/access/grants';
import { canReadConfig, labelOf } from '@/lib/config/read-config';
import { snapshot } from '@/lib/config/snapshot';
import { adminPage } from '@/lib/http/page';
import { clientKind } from '@/lib/oauth/clients/kinds';
import { createApiKeyAction, revokeApiKeyAction } from './actions';

const columnsFor = (actor: Actor): Column<ApiKey>[] => [
  {
    heading: 'Key',
    className: 'lg:w-72',
    cell: (key) => (
      <div className="min-w-32 wrap-anywhere">
        <p className="font-medium">{key.label}</p>
        <p className="text-muted text-xs">
          <span className="font-mono">{key.prefix}…</span> by {key.createdBy}
        </p>
      </div>
    ),
  },
  {
    heading: 'Permissions',
    secondary: true,
    cell: ({ permissions, oauthClients }) => (
      <div className="flex flex-wrap gap-1">
        {permissions.map((permission) => (
          <Badge key={permission}>{permission}</Badge>
        ))}
        {oauthClients && <Badge tone="accent">Clients: {oauthClients.join(', ') || 'none'}</Badge>}
      </div>
    ),
  },
  {
    heading: 'Sites',
    className: 'whitespace-nowrap',
    cell: (key) => <SiteBadges sites={key.sites} />,
  },
  {
    heading: 'Last used',
    secondary: true,
    className: 'text-muted whitespace-nowrap',
    cell: (key) => (key.lastUsedAt ? <Time value={key.lastUsedAt} /> : 'Never'),
  },
  {
    heading: 'Actions',
    actions: true,
    cell: (key) => (
      <ConfirmDialog
        title={`Revoke ${key.label}?`}
        description="Apps that use it are refused at once. Its secret is not kept, so it cannot be restored."
        confirm="Revoke"
        action={revokeApiKeyAction.bind(null, { id: key.id })}
        success={`Revoked ${key.label}`}
        trigger={
          <Button
            size="sm"
            aria-label={`Revoke ${key.label}`}
            disabledReason={!covers(actor, key) && 'It holds a permission that you lack.'}
          >
            Revoke
          </Button>
        }
      />
    ),
  },
];

export default adminPage('users.manage', async ({ actor, site }) => {
  const keys = (await listApiKeys(actor)).filter(
    ({ sites }) => !site || !sites || sites.includes(site),
  );
  const oauthClients = [...snapshot(clientKind).values()]
    .filter(({ name }) => canReadConfig(clientKind, actor, name))
    .map((entry) => ({ value: entry.name, label: labelOf(entry) }));
  const first = <CreateLink page="/admin/api-keys" label="New key" />;
  return (
    <Page
      title="API keys"
      description={
        <>
          Apps send a key as <Code>Authorization: Bearer …</Code>. The{' '}
          <a href="/api/v1/openapi.json" target="_blank" className="link">
            OpenAPI document
          </a>{' '}
          lists every route.
        </>
      }
      actions={
        <>
          <HistoryLink actor={actor} kind="api-key" />
          <CreateDialog size="lg" title="New API key" label="New key">
            <ApiKeyForm oauthClients={oauthClients} create={createApiKeyAction} />
          </CreateDialog>
        </>
      }
    >
      {keys.length > 0 ? (
        <Table label="API keys" columns={columnsFor(actor)} rows={keys} rowKey={({ id }) => id} />
      ) : (
        <EmptyState icon={<KeyRound />} title="No keys yet" action={first}>
          Give each app a key of its own, holding only the permissions and sites that it needs.
        </EmptyState>
      )}
    </Page>
  );
});
