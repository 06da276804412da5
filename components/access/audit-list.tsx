import Link from 'next/link';
import type { ReactNode } from 'react';
import { ChangeDetails } from '@/components/config/change-table';
import { RestoreDialog } from '@/components/config/restore-dialog';
import { SummaryList } from '@/components/config/summary-list';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Time } from '@/components/ui/time';
import type { DescribedEntry } from '@/lib/config/history/describe-entry';

export interface ShownEntry extends DescribedEntry {
  noun: string;
  /** The thing's page, while it exists. */
  href?: string;
  canUndo: boolean;
  /** What the change did away with for good. */
  loss?: string;
}

export function AuditSentence({ entry }: { entry: ShownEntry }): ReactNode {
  const byActor = `/admin/audit?${new URLSearchParams({ actorId: entry.actor.id })}`;
  const self = entry.kind === 'user' && entry.action === 'signed in as';
  return (
    <div className="flex items-baseline justify-between gap-3">
      <p className="min-w-0 wrap-anywhere">
        <Link href={byActor} prefetch={false} className="font-medium hover:underline">
          {entry.actor.label}
        </Link>{' '}
        <span className="text-muted">{self ? 'signed in' : `${entry.action} ${entry.noun}`}</span>{' '}
        {entry.href ? (
          <Link href={entry.href} prefetch={false} className="link">
            {entry.title}
          </Link>
        ) : (
          !self && entry.title
        )}{' '}
        {entry.site && <Badge>{entry.site}</Badge>}
      </p>
      <span className="text-muted text-xs">
        <Time value={entry.at} />
      </span>
    </div>
  );
}

function Entry({ entry }: { entry: ShownEntry }): ReactNode {
  const { id, before, after, summary, canUndo, loss, withheld } = entry;
  return (
    <li className="px-4 py-2.5">
      <AuditSentence entry={entry} />
      <div className="flex items-start justify-between gap-x-3 max-sm:flex-col">
        <div className="min-w-0 max-sm:w-full sm:flex-1">
          <SummaryList lines={summary} limit={3} className="pt-0.5" />
          {withheld && (
            <p className="text-muted text-xs">Values outside your access are left out.</p>
          )}
          <ChangeDetails before={before} after={after}>
            {loss && <p className="text-muted text-xs">{loss}</p>}
            {canUndo && before !== null && after !== null && (
              <RestoreDialog
                request={{ ids: [id], side: 'before' }}
                trigger={<Button size="sm">Restore the whole version before it</Button>}
              />
            )}
          </ChangeDetails>
        </div>
        {canUndo && (
          <RestoreDialog
            request={{ ids: [id], scope: 'change' }}
            trigger={
              <Button size="sm" className="mt-1">
                Undo this change
              </Button>
            }
          />
        )}
      </div>
    </li>
  );
}

export function AuditList({ entries }: { entries: ShownEntry[] }): ReactNode {
  return (
    <ol className="divide-y rounded-lg border">
      {entries.map((entry) => (
        <Entry key={entry.id} entry={entry} />
      ))}
    </ol>
  );
}
