'use client';

import { X } from 'lucide-react';
import { useRouter, useSearchParams } from 'next/navigation';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { toQueryString } from '@/components/media/file-search';
import { SiteName } from '@/components/media/site-select';
import { Button } from '@/components/ui/button';
import { SearchInput, Select } from '@/components/ui/input';
import { useDebounced } from '@/components/ui/use-debounced';

export function EntityFilters({ types }: { types: string[] }): ReactNode {
  const router = useRouter();
  const { q = '', type = '', site, mediaId } = Object.fromEntries(useSearchParams());
  const [typed, setTyped] = useState(q);
  const go = (changes: object): void =>
    router.replace(
      `/admin/entities?${toQueryString({ q: typed, type, site, mediaId, ...changes })}`,
    );
  const settled = useDebounced(typed);
  const search = useEffectEvent((words: string) => {
    if (words !== q) go({ q: words });
  });
  useEffect(() => search(settled), [settled]);
  return (
    <div role="search" className="flex flex-wrap gap-2">
      <SearchInput
        label="Search entities"
        className="grow basis-40"
        maxLength={200}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <Select
        aria-label="Type"
        className="w-36"
        value={type}
        options={['', ...types].map((value) => ({ value, label: value || 'All types' }))}
        onChange={(event) => go({ type: event.target.value })}
      />
      {site && (
        <Button title="Remove this filter" onClick={() => go({ site: '' })}>
          <SiteName site={site} /> <X />
        </Button>
      )}
      {mediaId && (
        <Button title="Remove this filter" onClick={() => go({ mediaId: '' })}>
          Using one file <X />
        </Button>
      )}
    </div>
  );
}
