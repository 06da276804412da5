'use client';

import type { ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { SearchInput, Select, type Option } from '@/components/ui/input';
import { categories, categoryLabels } from '@/lib/media/category';
import type { Scheme } from '@/lib/media/list-schemes';
import { sharedSite } from '@/lib/media/media-file';
import type { FileSearch } from './file-search';

const sorts = [
  { value: '', label: 'Newest first' },
  { value: 'oldest', label: 'Oldest first' },
  { value: 'name', label: 'By name' },
  { value: 'largest', label: 'Largest first' },
];

interface Props {
  search: FileSearch;
  onChange(changes: Partial<FileSearch>): void;
  schemes: Scheme[];
  /** The site that the list is kept to, beside shared files. */
  scope: string | null;
  /** The form has settled the type. */
  hideType?: boolean;
  children?: ReactNode;
}

export function FileToolbar(props: Props): ReactNode {
  const { search, onChange, schemes, scope, hideType, children } = props;
  const { sites } = useViewer();
  const scoped = sites.find(({ name }) => name === scope);
  const choice = (name: keyof FileSearch, label: string, options: Option[]) => (
    <Select
      aria-label={label}
      className="flex-1 basis-32 sm:max-w-44 sm:flex-none sm:basis-auto"
      value={search[name]}
      options={options}
      onChange={(event) => onChange({ [name]: event.target.value })}
    />
  );
  return (
    <div role="search" className="flex flex-wrap items-center gap-2">
      <SearchInput
        label="Search files"
        className="grow basis-full sm:basis-44"
        maxLength={200}
        value={search.q}
        onChange={(event) => onChange({ q: event.target.value })}
      />
      {!hideType &&
        choice('type', 'Type', [
          { value: '', label: 'All types' },
          ...categories.map((value) => ({ value, label: categoryLabels[value] })),
        ])}
      {choice('scheme', 'Scheme', [
        { value: '', label: 'All schemes' },
        ...schemes.map(({ scheme }) => ({ value: scheme, label: `${scheme}://` })),
      ])}
      {sites.length > 0 &&
        choice('site', 'Belongs to', [
          { value: '', label: scoped ? `${scoped.label} and shared` : 'All sites' },
          { value: sharedSite, label: 'Shared only' },
          ...sites
            .filter(({ name }) => !scoped || name === scope || name === search.site)
            .map(({ name, label }) => ({ value: name, label: `${label} only` })),
        ])}
      {choice('sort', 'Order', sorts)}
      {children}
    </div>
  );
}
