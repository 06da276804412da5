'use client';

import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { formatCount } from '@/components/ui/format';
import { SearchInput } from '@/components/ui/input';
import type { Browsed } from '@/lib/realms/overview/browse';

/** This page's address with some parameters changed. A blank one is left out. */
function useAddress(): (changes: Record<string, string>) => string {
  const pathname = usePathname();
  const current = Object.fromEntries(useSearchParams());
  return (changes) => {
    const entries = Object.entries({ ...current, ...changes }).filter(([, value]) => value);
    return entries.length > 0 ? `${pathname}?${new URLSearchParams(entries)}` : pathname;
  };
}

/** Searches on the server as one types, through `?q=`. */
export function BrowseSearch(props: { label: string; className?: string }): ReactNode {
  const router = useRouter();
  const addressWith = useAddress();
  const asked = useSearchParams().get('q') ?? '';
  // The address lags behind the typing, so it rules only while the box is left alone.
  const [typed, setTyped] = useState<string | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  function search(q: string): void {
    setTyped(q);
    clearTimeout(timer.current);
    const go = (): void => router.replace(addressWith({ q, page: '' }), { scroll: false });
    timer.current = setTimeout(go, 200);
  }

  return (
    <SearchInput
      label={props.label}
      className={cn('w-full sm:w-64', props.className)}
      value={typed ?? asked}
      onChange={(event) => search(event.target.value)}
      onBlur={() => typed === asked && setTyped(null)}
    />
  );
}

interface PagerProps {
  found: Omit<Browsed<unknown>, 'items'>;
  noun: string;
  className?: string;
}

/** Absent while everything fits on one page. */
export function Pager({ found: { total, page, pages }, noun, className }: PagerProps): ReactNode {
  const addressWith = useAddress();
  if (pages === 1) return null;
  const step = (label: string, to: number): ReactNode =>
    to >= 1 &&
    to <= pages && (
      <ButtonLink size="sm" scroll={false} href={addressWith({ page: to > 1 ? String(to) : '' })}>
        {label}
      </ButtonLink>
    );
  return (
    <nav aria-label={`Pages of ${noun}s`} className={cn('flex items-center gap-2', className)}>
      <p className="text-muted mr-auto text-xs">
        {formatCount(total, noun)} · page {page} of {pages}
      </p>
      {step('Previous', page - 1)}
      {step('Next', page + 1)}
    </nav>
  );
}
