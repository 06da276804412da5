'use client';

import type { ReactNode } from 'react';
import { Time, useNow } from '@/components/ui/time';
import type { ConnectionView } from '@/lib/oauth/connections/list-connections';
import { formatCountdown } from './countdown';
import { HealthBadge } from './health-badge';

function NextTry({ at }: { at: string | null }): ReactNode {
  const now = useNow(1000);
  if (!at) return 'Backlot does not try again by itself.';
  if (now === null) return null;
  const left = Date.parse(at) - now;
  return (
    <time dateTime={at} title={new Date(at).toLocaleString()} className="tabular-nums">
      {left > 1000 ? `Next try in ${formatCountdown(left)}.` : 'Next try now.'}
    </time>
  );
}

/** A connection's state, why it is so, and what Backlot does about it. */
export function ConnectionState({ view }: { view: ConnectionView }): ReactNode {
  const { state, failure, lastTriedAt, nextTryAt, suspendedUntil } = view;
  return (
    <div className="text-muted max-w-72 space-y-1 text-xs">
      <HealthBadge status={state} />
      {suspendedUntil && (
        <p>
          It is from another server, client ID or flow, and comes back when those settings do.
          Otherwise it is removed <Time value={suspendedUntil} />.
        </p>
      )}
      {failure && (
        <>
          <p className="wrap-anywhere" title={failure.message}>
            {failure.reading}
          </p>
          <p>
            {lastTriedAt && (
              <>
                Last tried <Time value={lastTriedAt} />.{' '}
              </>
            )}
            <NextTry at={nextTryAt} />
          </p>
        </>
      )}
    </div>
  );
}
