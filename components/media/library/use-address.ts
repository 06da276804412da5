import { useSearchParams } from 'next/navigation';
import { useEffect, useEffectEvent, useState } from 'react';
import { toQueryString } from '@/components/media/file-search';
import { useDebounced } from '@/components/ui/use-debounced';

type Query = Partial<Record<string, string>>;

/**
 * The page's query string as state, so that a search can be shared and survives going back.
 * Changes show in `typed` at once, and in `settled` and the address bar after a pause.
 */
export function useAddress(): { typed: Query; settled: Query; change(changes: Query): void } {
  const address = useSearchParams().toString();
  const [typed, setTyped] = useState(address);
  const settled = useDebounced(typed, 150);
  const [seen, setSeen] = useState(address);
  if (address !== seen) {
    setSeen(address);
    // A link has changed the address; our own change of it must not undo what was typed since.
    if (address !== settled) setTyped(address);
  }

  const show = useEffectEvent((query: string) => {
    if (query !== address) history.replaceState(null, '', query ? `?${query}` : location.pathname);
  });
  useEffect(() => show(settled), [settled]);

  const read = (query: string): Query => Object.fromEntries(new URLSearchParams(query));
  return {
    typed: read(typed),
    settled: read(settled),
    change: (changes) => setTyped(toQueryString({ ...read(typed), ...changes })),
  };
}
