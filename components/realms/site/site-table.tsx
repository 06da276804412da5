import Link from 'next/link';
import type { ReactNode } from 'react';
import { SomeCodes } from '@/components/realms/some-codes';
import { Badge } from '@/components/ui/badge';
import { Table, type Column } from '@/components/ui/table';
import { siteHref } from '@/lib/realms/links';
import type { SiteRow } from '@/lib/realms/overview/sites';

const columns: Column<SiteRow>[] = [
  {
    heading: 'Site',
    className: 'w-1/3',
    cell: ({ name, label, isDefault }) => (
      <div className="wrap-anywhere">
        <Link href={siteHref(name)} prefetch={false} className="mr-2 font-medium hover:underline">
          {label}
        </Link>
        {isDefault && <Badge tone="accent">Default site</Badge>}
        <p className="text-muted font-mono text-xs">{name}</p>
      </div>
    ),
  },
  {
    heading: 'Hosts',
    cell: ({ hosts }) => <SomeCodes items={hosts.slice(0, 3)} total={hosts.length} />,
  },
  {
    heading: 'Languages',
    secondary: true,
    cell: ({ languages = [] }) => (
      <SomeCodes items={languages.slice(0, 5)} total={languages.length} />
    ),
  },
  {
    heading: 'Overrides',
    secondary: true,
    className: 'text-right tabular-nums',
    cell: (site) => site.overrides,
  },
];

export function SiteTable({ sites }: { sites: readonly SiteRow[] }): ReactNode {
  return <Table label="Sites" columns={columns} rows={sites} rowKey={({ name }) => name} />;
}
