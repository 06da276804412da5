'use client';

import type { ReactNode } from 'react';
import { useNow } from '@/components/ui/time';
import type { ConnectionView } from '@/lib/oauth/connections/list-connections';
import { formatCountdown } from './countdown';

/** How long a connection's access token still has. `renews` says whether a next one can be had. */
export function TokenLife({ view, renews }: { view: ConnectionView; renews: boolean }): ReactNode {
  const now = useNow(1000);
  const { hasToken, expiresAt, obtainedAt } = view;
  if (!hasToken) return <span className="text-muted">None</span>;
  if (!expiresAt) return 'No known expiry';
  if (now === null) return null;
  const end = Date.parse(expiresAt);
  // The clock moves in whole seconds, and may be one behind.
  const left = end - now - 1000;
  if (left <= 0) {
    const next = renews ? 'renews when asked for' : 'connect again';
    return <span className="text-muted">Expired{!view.failure && `; ${next}`}</span>;
  }
  const share = Math.min(left / (end - Date.parse(obtainedAt ?? expiresAt)), 1);
  return (
    <div className="w-28 space-y-1" title={new Date(end).toLocaleString()}>
      <time dateTime={expiresAt} className="whitespace-nowrap tabular-nums">
        {formatCountdown(left)} left
      </time>
      <div className="bg-subtle h-1 overflow-hidden rounded-full">
        <div className="bg-success h-full" style={{ width: `${share * 100}%` }} />
      </div>
    </div>
  );
}
