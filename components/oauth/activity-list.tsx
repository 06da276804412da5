import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { Dialog } from '@/components/ui/dialog';
import { Time } from '@/components/ui/time';
import type { Activity } from '@/lib/oauth/connections/activity';
import { ExchangeList } from './exchange-list';

function Entry({ entry }: { entry: Activity }): ReactNode {
  const { kind, connection, site, detail, reading, exchanges, at } = entry;
  const dot =
    kind === 'failed' ? 'bg-danger' : kind === 'revoked' ? 'bg-line-strong' : 'bg-success';
  return (
    <li className="flex items-start gap-2.5 px-4 py-2.5">
      <span className={cn('mt-1.5 size-1.5 shrink-0 rounded-full', dot)} />
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p>{detail}</p>
        <p className="text-muted text-xs">
          {connection || 'Test'} {site && `· ${site}`} · <Time value={at} />
        </p>
      </div>
      {exchanges && (
        <Dialog
          size="lg"
          title={detail}
          description={reading}
          trigger={
            <Button size="sm" variant="ghost">
              Details
            </Button>
          }
        >
          <ExchangeList exchanges={exchanges} />
        </Dialog>
      )}
    </li>
  );
}

export function ActivityList({ activity }: { activity: Activity[] }): ReactNode {
  return (
    <Card flush title="Recent activity">
      {activity.length > 0 ? (
        <ol aria-label="Recent activity" className="divide-y">
          {activity.map((entry) => (
            <Entry key={entry.id} entry={entry} />
          ))}
        </ol>
      ) : (
        <p className="text-muted px-4 py-8 text-center">
          New tokens, refreshes and failures appear here.
        </p>
      )}
    </Card>
  );
}
