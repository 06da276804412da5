import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Table, type Column } from '@/components/ui/table';
import type { Browsed } from '@/lib/realms/overview/browse';
import { BrowseSearch, Pager } from './browse-controls';

interface Props<Row> {
  title: string;
  noun: string;
  found: Browsed<Row>;
  searching: boolean;
  columns: readonly Column<Row>[];
  rowKey(row: Row): string;
  /** Said while there is nothing at all. */
  none: string;
  action?: ReactNode;
}

/** A table in a card, which gains a search and pages when it grows long. */
export function PagedCard<Row>(props: Props<Row>): ReactNode {
  const { title, noun, found, searching, columns, rowKey, none, action } = props;
  const actions = (
    <>
      {(searching || found.total > 10) && (
        <BrowseSearch label={`Search ${noun}s`} className="w-44 sm:w-52" />
      )}
      {action}
    </>
  );
  return (
    <Card flush title={title} actions={actions}>
      {found.total > 0 ? (
        <Table bare label={title} columns={columns} rows={found.items} rowKey={rowKey} />
      ) : (
        <p className="text-muted p-4">{searching ? `No ${noun} matches.` : none}</p>
      )}
      <Pager found={found} noun={noun} className="border-t px-4 py-2" />
    </Card>
  );
}
