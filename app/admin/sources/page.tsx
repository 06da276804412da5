import { Cloud, Plus } from 'lucide-react';
import Link from 'next/link';
import { StateBadge } from '@/components/config/state-badge';
import { SourceForm } from '@/components/media/sources/source-form';
import { Page } from '@/components/shell/page';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { CreateDialog } from '@/components/ui/create-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Table, type Column } from '@/components/ui/table';
import { can } from '@/lib/access/actor';
import type { ConfigEntry } from '@/lib/config/kind';
import { canChangeConfig, listConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { addressNeedsPrivate, type Source } from '@/lib/media/remote/source-schema';
import { clientOptions } from './client-options';

const idea =
  'A remote source gives an asset server a scheme, such as dam://. Its files are fetched, kept and revalidated, and take image styles.';

const columns: Column<ConfigEntry<Source>>[] = [
  {
    heading: 'Source',
    cell: ({ name, data }) => (
      <Link href={sourceKind.href(name)} prefetch={false} className="group block wrap-anywhere">
        <span className="font-medium group-hover:underline">{data.label}</span>{' '}
        <span className="text-muted block font-mono text-xs">{name}://</span>
      </Link>
    ),
  },
  {
    heading: 'Base URL',
    secondary: true,
    className: 'text-muted wrap-anywhere',
    cell: ({ data }) => data.baseUrl,
  },
  {
    heading: 'Access',
    cell: ({ data, state }) => (
      <div className="flex flex-wrap gap-1">
        {data.private ? <Badge tone="warning">Private</Badge> : <Badge>Public</Badge>}
        {data.oauthClient && <Badge tone="accent">OAuth2 client: {data.oauthClient}</Badge>}
        <StateBadge state={state} />
      </div>
    ),
  },
];

export default adminPage(sourceKind.readPermission, ({ actor }) => {
  const sources = listConfig(sourceKind, actor);
  const add =
    canChangeConfig(sourceKind, actor) &&
    (can(actor, 'media.private') ? (
      <CreateDialog title="New remote source" label="New source">
        <SourceForm clients={clientOptions(actor)} />
      </CreateDialog>
    ) : (
      <Button variant="primary" disabledReason={addressNeedsPrivate}>
        <Plus /> New source
      </Button>
    ));
  return sources.length === 0 ? (
    <Page title="Sources">
      <EmptyState icon={<Cloud />} title="No remote sources yet" action={add}>
        {idea}
      </EmptyState>
    </Page>
  ) : (
    <Page title="Sources" description={idea} actions={add}>
      <Table label="Sources" columns={columns} rows={sources} rowKey={({ name }) => name} />
    </Page>
  );
});
