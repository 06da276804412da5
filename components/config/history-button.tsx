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
import { useAction } from '@/components/ui/use-action';
import type { AuditEntry } from '@/lib/access/audit';
import type { Page } from '@/lib/platform/schemas';
import { ChangeTable } from './change-table';
import { useConfigActions } from './config-actions';

interface Props {
  kind: string;
  name: string;
  /** For those who may read the history but not restore from it. */
  readOnly?: boolean;
  trigger?: ReactNode;
}

function Entries({ kind, name, readOnly }: Props): ReactNode {
  const dialog = useDialog();
  const restore = useAction(useConfigActions().restore, {
    success: 'Restored that version',
    onSuccess: dialog?.close,
  });
  const history = useInfiniteQuery({
    queryKey: ['history', kind, name],
    queryFn: ({ pageParam: cursor }) =>
      api<Page<AuditEntry>>(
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
  async function restoreVersion(id: number): Promise<void> {
    const { ok } = await restore.run({ id, seen: entries[0]?.id });
    if (!ok) await history.refetch();
  }
  return (
    <div className="space-y-3">
      <ol className="divide-y rounded-lg border">
        {entries.map((entry) => (
          <li key={entry.id} className="space-y-2 p-3">
            <div className="flex min-h-7 items-center justify-between gap-3">
              <p className="wrap-anywhere">
                <span className="font-medium">{entry.actor.label}</span> {entry.action} it{' '}
                <span className="text-muted">
                  <Time value={entry.at} />
                </span>
              </p>
              {entry === current && entry.after !== null ? (
                <Badge tone="success">Current</Badge>
              ) : (
                !readOnly &&
                (entry.after ?? entry.before) !== null && (
                  <Button
                    size="sm"
                    disabled={restore.busy}
                    onClick={() => void restoreVersion(entry.id)}
                  >
                    Restore
                  </Button>
                )
              )}
            </div>
            <ChangeTable before={entry.before} after={entry.after} />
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
      description="Restoring a version saves it again, so the later ones stay in this list."
    >
      <Entries {...props} />
    </Dialog>
  );
}
