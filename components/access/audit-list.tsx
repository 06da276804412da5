import Link from 'next/link';
import type { ReactNode } from 'react';
import { ChangeTable } from '@/components/config/change-table';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { AuditEntry } from '@/lib/access/audit';

export interface ShownEntry extends AuditEntry {
  noun: string;
  /** The thing's page, while it exists. */
  href?: string;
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
            {entry.name}
          </Link>
        ) : (
          !self && entry.name
        )}{' '}
        {entry.site && <Badge>{entry.site}</Badge>}
      </p>
      <span className="text-muted text-xs">
        <Time value={entry.at} />
      </span>
    </div>
  );
}

interface Props {
  entries: ShownEntry[];
  /** What can be done about an entry, shown under its details. */
  actionsOf(entry: ShownEntry): ReactNode;
}

export function AuditList({ entries, actionsOf }: Props): ReactNode {
  return (
    <ol className="divide-y rounded-lg border">
      {entries.map((entry) => (
        <li key={entry.id} className="px-4 py-2.5">
          <AuditSentence entry={entry} />
          {entry.withheld && (
            <p className="text-muted text-xs">Values outside your access are left out.</p>
          )}
          {(entry.before ?? entry.after) !== null && (
            <details>
              <summary className="text-muted hover:text-ink w-fit py-0.5 text-xs">Details</summary>
              <div className="space-y-3 pt-2 pb-1">
                <ChangeTable before={entry.before} after={entry.after} />
                {actionsOf(entry)}
              </div>
            </details>
          )}
        </li>
      ))}
    </ol>
  );
}
