'use client';

import { useCallback, useSyncExternalStore, type ReactNode } from 'react';

/** The clock in steps of `everyMs`; null on the server and in the first render. */
export function useNow(everyMs: number): number | null {
  const subscribe = useCallback(
    (notify: () => void) => {
      const timer = setInterval(notify, everyMs);
      return () => clearInterval(timer);
    },
    [everyMs],
  );
  const read = (): number => Math.floor(Date.now() / everyMs) * everyMs;
  return useSyncExternalStore(subscribe, read, () => null);
}

const relative = new Intl.RelativeTimeFormat('en');
const minutesIn = [
  ['day', 1440],
  ['hour', 60],
  ['minute', 1],
] as const;

function describe(date: Date, now: number): string {
  const minutes = (date.getTime() - now) / 60_000;
  if (Math.abs(minutes) > 30 * 1440) return date.toLocaleDateString('en', { dateStyle: 'medium' });
  const [unit, length] = minutesIn.find(([, length]) => Math.abs(minutes) >= length) ?? [];
  return unit && length ? relative.format(Math.round(minutes / length), unit) : 'just now';
}

/** "5 minutes ago", with the reader's exact time as a tip. */
export function Time({ value }: { value: string }): ReactNode {
  const now = useNow(15_000);
  const date = new Date(value);
  return (
    <time
      dateTime={value}
      title={now ? date.toLocaleString() : undefined}
      className="whitespace-nowrap"
    >
      {now ? describe(date, now) : value.slice(0, 10)}
    </time>
  );
}
