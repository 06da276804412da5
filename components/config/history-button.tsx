'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { api } from '@/components/ui/api';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Loading } from '@/components/ui/spinner';
import { Time } from '@/components/ui/time';
import type { DescribedEntry } from '@/lib/config/history/describe-entry';
import type { Page } from '@/lib/platform/schemas';
import { ChangeDetails } from './change-table';
import { RestoreDialog } from './restore-dialog';
import { SummaryList } from './summary-list';

interface Props {
  kind: string;
  name: string;
  /** For those who may read the history but not restore from it. */
  readOnly?: boolean;
  trigger?: ReactNode;
}

function Entries({ kind, name, readOnly }: Props): ReactNode {
  const dialog = useDialog();
  const history = useInfiniteQuery({
    queryKey: ['history', kind, name],
    queryFn: ({ pageParam: cursor }) =>
      api<Page<DescribedEntry>>(
        `history?${new URLSearchParams({ kind, name, limit: '20', ...(cursor && { cursor }) })}`,
      ),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    gcTime: 0,
  });
  if (history.error) return <Alert tone="danger">{history.error.message}</Alert>;
  if (!history.data) return <Loading />;
  const entries = history.data.pages.flatMap((page) => page.items);
  if (entries.length === 0) return <p className="text-muted">Nobody has changed it here yet.</p>;
  const current = entries.find((entry) => (entry.after ?? entry.before) !== null);
  return (
    <div className="space-y-3">
      <ol className="divide-y rounded-lg border">
        {entries.map((entry) => (
          <li key={entry.id} className="space-y-1 p-3">
            <div className="flex min-h-7 flex-wrap items-center justify-between gap-x-3 gap-y-1.5">
              <p className="wrap-anywhere">
                <span className="font-medium">{entry.actor.label}</span> {entry.action} it{' '}
                <span className="text-muted">
                  <Time value={entry.at} />
                </span>{' '}
                {entry === current && entry.after !== null && <Badge tone="success">Current</Badge>}
              </p>
              {!readOnly && (
                <div className="flex gap-2">
                  {entry.summary.length > 0 && (
                    <RestoreDialog
                      request={{ ids: [entry.id], scope: 'change' }}
                      trigger={<Button size="sm">Undo this change</Button>}
                      onRestored={dialog?.close}
                    />
                  )}
                  {entry !== current && (entry.after ?? entry.before) !== null && (
                    <RestoreDialog
                      request={{ ids: [entry.id] }}
                      trigger={<Button size="sm">Restore</Button>}
                      onRestored={dialog?.close}
                    />
                  )}
                </div>
              )}
            </div>
            <SummaryList lines={entry.summary} limit={6} />
            <ChangeDetails before={entry.before} after={entry.after} />
          </li>
        ))}
      </ol>
      {history.hasNextPage && (
        <Button busy={history.isFetching} onClick={() => void history.fetchNextPage()}>
          Show older changes
        </Button>
      )}
    </div>
  );
}

export function HistoryButton(props: Props): ReactNode {
  const trigger = props.trigger ?? (
    <Button>
      <History /> History
    </Button>
  );
  return (
    <Dialog
      size="lg"
      trigger={trigger}
      title="History"
      description="Undo takes back one change. Restore saves a whole version again. Either is a new entry here."
    >
      <Entries {...props} />
    </Dialog>
  );
}
