import Link from 'next/link';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/config/state-badge';
import { ValueView } from '@/components/realms/value-view';
import { Badge } from '@/components/ui/badge';
import { Table, type Column } from '@/components/ui/table';
import { variableHref } from '@/lib/realms/links';
import type { VariableRow } from '@/lib/realms/overview/variables';
import { typeLabels } from '@/lib/realms/type-labels';

const definition: Column<VariableRow>[] = [
  {
    heading: 'Variable',
    cell: ({ name, label, state, shared }) => (
      <div className="font-medium wrap-anywhere">
        {shared ? (
          <Link href={variableHref(name)} prefetch={false} className="hover:underline">
            {label}
          </Link>
        ) : (
          label
        )}{' '}
        <StateBadge state={state} />
        <p className="text-muted font-mono text-xs font-normal">{name}</p>
      </div>
    ),
  },
  {
    heading: 'Group',
    secondary: true,
    className: 'text-muted wrap-anywhere',
    cell: ({ group }) => group,
  },
  { heading: 'Type', secondary: true, cell: ({ type }) => <Badge>{typeLabels[type]}</Badge> },
];

const values: Column<VariableRow>[] = [
  {
    heading: 'Default',
    className: 'w-2/5 max-w-0',
    cell: ({ type, options, shared }) =>
      shared && <ValueView rule={{ type, options }} value={shared.default} className="flex" />,
  },
  {
    heading: 'Overrides',
    secondary: true,
    className: 'text-right tabular-nums',
    cell: ({ shared }) => shared?.overrides,
  },
];

export function VariableTable({ variables }: { variables: readonly VariableRow[] }): ReactNode {
  const columns = variables.some(({ shared }) => shared) ? [...definition, ...values] : definition;
  return <Table label="Variables" columns={columns} rows={variables} rowKey={({ name }) => name} />;
}
