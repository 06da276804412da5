import { useState } from 'react';
import type { LibraryFile } from '@/lib/media/file-schema';

export interface Selection {
  /** Only files that are in the list: what a filter hides is never acted on. */
  files: LibraryFile[];
  has(file: LibraryFile): boolean;
  /** With `extend`, also every file between this one and the one toggled before. */
  toggle(file: LibraryFile, extend: boolean): void;
  set(files: LibraryFile[]): void;
}

export function useSelection(listed: LibraryFile[]): Selection {
  const [{ ids, last }, setState] = useState({ ids: new Set<string>(), last: '' });
  return {
    files: listed.filter(({ id }) => ids.has(id)),
    has: ({ id }) => ids.has(id),
    toggle(file, extend) {
      const to = listed.indexOf(file);
      const from = extend ? listed.findIndex(({ id }) => id === last) : -1;
      const range = from < 0 ? [file] : listed.slice(Math.min(from, to), Math.max(from, to) + 1);
      const next = new Set(ids);
      for (const { id } of range) next[ids.has(file.id) ? 'delete' : 'add'](id);
      setState({ ids: next, last: file.id });
    },
    set: (files) => setState({ ids: new Set(files.map(({ id }) => id)), last: '' }),
  };
}
