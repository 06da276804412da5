import Link from 'next/link';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/config/state-badge';
import { Table, type Column } from '@/components/ui/table';
import type { ClientDescription } from '@/lib/oauth/clients/describe-client';
import { filledEndpoints } from '@/lib/oauth/protocol/endpoints';
import { HealthBadge } from './health-badge';
import { clientHref, flowLabels } from './wording';

type Row = Pick<ClientDescription, 'entry' | 'health'>;

const columns: Column<Row>[] = [
  {
    heading: 'Client',
    className: 'max-md:w-1/2',
    cell: ({ entry }) => (
      <>
        <div className="flex flex-wrap items-center gap-x-2">
          <Link
            prefetch={false}
            href={clientHref(entry.name)}
            className="font-medium wrap-anywhere hover:underline"
          >
            {entry.data.label}
          </Link>
          <StateBadge state={entry.state} />
        </div>
        <p className="text-muted font-mono text-xs wrap-anywhere">{entry.name}</p>
      </>
    ),
  },
  { heading: 'Flow', secondary: true, cell: ({ entry }) => flowLabels[entry.data.flow] },
  {
    heading: 'Server',
    secondary: true,
    cell({ entry }) {
      const { tokenEndpoint, issuer } = filledEndpoints(entry.data);
      const host = (tokenEndpoint ?? issuer)?.split('/')[2];
      return <span className="text-muted wrap-anywhere">{host}</span>;
    },
  },
  {
    heading: 'Health',
    cell: ({ health }) => (
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <HealthBadge status={health.status} />
        {health.status !== 'idle' && <span className="text-muted text-xs">{health.summary}</span>}
      </div>
    ),
  },
];

export function ClientTable({ rows }: { rows: Row[] }): ReactNode {
  return <Table label="Clients" columns={columns} rows={rows} rowKey={({ entry }) => entry.name} />;
}
