'use client';

import { ImageOff, SearchX } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { StateBadge } from '@/components/config/state-badge';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchInput } from '@/components/ui/input';
import type { ConfigState } from '@/lib/config/kind';

export interface StyleCard {
  name: string;
  label: string;
  state: ConfigState;
  /** Its effects' labels. */
  chain: string;
  picture?: { url: string; width: number; height: number };
  /** Why it has no picture. */
  problem?: string;
}

function Tile({ name, label, state, chain, picture, problem }: StyleCard): ReactNode {
  return (
    <Link
      href={`/admin/styles/${name}`}
      prefetch={false}
      className="hover:border-line-strong block overflow-hidden rounded-lg border transition hover:shadow-sm"
    >
      <div className="bg-canvas flex h-44 border-b p-3">
        {picture ? (
          <img
            src={picture.url}
            alt=""
            loading="lazy"
            className="checkerboard m-auto max-h-full max-w-full"
          />
        ) : (
          <div className="text-danger m-auto space-y-2 text-center text-xs wrap-anywhere">
            <ImageOff className="mx-auto size-5" />
            <p className="line-clamp-4">{problem}</p>
          </div>
        )}
      </div>
      <div className="space-y-0.5 px-3 py-2.5">
        <div className="flex items-center justify-between gap-2">
          <h2 className="truncate font-medium">{label}</h2>
          <StateBadge state={state} />
        </div>
        <p className="text-muted flex justify-between gap-2 text-xs">
          <span className="truncate font-mono">{name}</span>
          <span className="shrink-0 tabular-nums">
            {picture && `${picture.width}×${picture.height}`}
          </span>
        </p>
        <p className="text-muted truncate text-xs" title={chain}>
          {chain || 'No effects yet'}
        </p>
      </div>
    </Link>
  );
}

export function StyleGallery({ styles }: { styles: StyleCard[] }): ReactNode {
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/);
  const shown = styles.filter(({ name, label, chain }) =>
    words.every((word) => `${name} ${label} ${chain}`.toLowerCase().includes(word)),
  );
  return (
    <>
      <SearchInput
        label="Search by name or effect"
        className="w-full sm:w-64"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {shown.length === 0 && <EmptyState icon={<SearchX />} title="No style matches" />}
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(15rem,1fr))] gap-4">
        {shown.map((style) => (
          <li key={style.name} className="min-w-0">
            <Tile {...style} />
          </li>
        ))}
      </ul>
    </>
  );
}
