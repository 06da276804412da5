'use client';

import { Globe, History, Trash2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DeleteConfigButton } from '@/components/config/delete-config-button';
import { HistoryButton } from '@/components/config/history-button';
import { StateBadge } from '@/components/config/state-badge';
import { useViewer } from '@/components/shell/viewer';
import { Badge } from '@/components/ui/badge';
import { Button, ButtonLink, IconButton } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Table, type Column } from '@/components/ui/table';
import { can } from '@/lib/access/actor';
import type { OverrideDescription } from '@/lib/oauth/clients/describe-client';
import { placeholderNames } from '@/lib/oauth/protocol/endpoints';
import { neededSecrets } from '@/lib/oauth/protocol/settings';
import { OverrideForm, type OverrideFormProps } from './form/override-form';

interface Row {
  name: string;
  label: string;
  override?: OverrideDescription;
}

type Props = Pick<OverrideFormProps, 'client' | 'save'> & { overrides: OverrideDescription[] };

const shared = <span className="text-muted">Shared</span>;
const own = (text?: string): ReactNode =>
  text === undefined ? shared : <span className="font-mono text-xs wrap-anywhere">{text}</span>;

function Buttons({ row, client, save }: Omit<Props, 'overrides'> & { row: Row }): ReactNode {
  const entry = row.override?.entry;
  const reverts = entry?.state === 'overridden';
  return (
    <>
      <Dialog
        title={`${client.data.label} for ${row.label}`}
        description="What you leave blank comes from the shared settings."
        trigger={<Button size="sm">{entry ? 'Edit' : 'Override'}</Button>}
      >
        <OverrideForm {...{ client, save }} site={row.name} override={row.override} />
      </Dialog>
      {entry && (
        <>
          <HistoryButton
            kind="oauth-site"
            name={entry.name}
            trigger={
              <IconButton size="sm" label={`History of ${row.label}`}>
                <History />
              </IconButton>
            }
          />
          <DeleteConfigButton
            kind="oauth-site"
            entry={entry}
            label={`the override of ${row.label}`}
            trigger={
              <IconButton
                size="sm"
                label={`${reverts ? 'Revert' : 'Delete'} the override of ${row.label}`}
              >
                {reverts ? <Undo2 /> : <Trash2 />}
              </IconButton>
            }
          />
        </>
      )}
    </>
  );
}

export function SiteOverrides({ client, overrides, save }: Props): ReactNode {
  const { actor, sites, site: chosen } = useViewer();
  if (sites.length === 0) {
    const action = can(actor, 'realms.manage') && (
      <ButtonLink href="/admin/sites">Go to Sites</ButtonLink>
    );
    return (
      <EmptyState icon={<Globe />} title="No sites yet" action={action}>
        Each site can use this client with its own ID, secret, scopes and placeholders.
      </EmptyState>
    );
  }

  const rows = sites
    .filter(({ name }) => !chosen || name === chosen)
    .map((row) => ({ ...row, override: overrides.find(({ site }) => site === row.name) }));
  const hasPlaceholders = placeholderNames(client.data).length > 0;
  const columns: Column<Row>[] = [
    {
      heading: 'Site',
      cell: ({ label, override }) => (
        <span className="font-medium wrap-anywhere">
          {label} {override && <StateBadge state={override.entry.state} />}
        </span>
      ),
    },
    { heading: 'Client ID', cell: ({ override }) => own(override?.entry.data.clientId) },
    {
      heading: 'Secret',
      secondary: true,
      cell({ override }) {
        const states = neededSecrets(client.data).map((name) => override?.secrets[name]);
        if (states.includes('stale')) return <Badge tone="warning">Type it again</Badge>;
        if (states.includes('missing')) return <Badge tone="warning">Missing</Badge>;
        return states.includes('set') ? 'Its own' : shared;
      },
    },
    {
      heading: 'Scopes',
      secondary: true,
      cell: ({ override }) => own(override?.entry.data.scopes?.join(' ')),
    },
    {
      heading: 'Placeholders',
      secondary: true,
      cell({ override }) {
        const pairs = Object.entries(override?.entry.data.placeholders ?? {});
        return own(pairs.map((pair) => pair.join('=')).join(' ') || undefined);
      },
    },
    { heading: 'Actions', actions: true, cell: (row) => <Buttons {...{ row, client, save }} /> },
  ];
  return (
    <Card
      flush
      title="Sites"
      description="Each site has tokens of its own, and may have its own credentials too."
    >
      <Table
        bare
        label="Sites"
        columns={columns.filter(({ heading }) => hasPlaceholders || heading !== 'Placeholders')}
        rows={rows}
        rowKey={({ name }) => name}
      />
    </Card>
  );
}
