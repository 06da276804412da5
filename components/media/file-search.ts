import type { Category } from '@/lib/media/category';
import { sharedSite } from '@/lib/media/media-file';

/** What a form limits its picker to. */
export interface FileFilter {
  /** Only files that take image styles. */
  styleable?: boolean;
  /** Exact, or a pattern such as `font/*`. */
  mimetype?: string;
  type?: Category;
}

/** What a person has chosen in the toolbar. Blank is any. */
export interface FileSearch {
  q: string;
  type: string;
  scheme: string;
  /** A site's name, or `sharedSite`. */
  site: string;
  sort: string;
}

export const blankSearch: FileSearch = { q: '', type: '', scheme: '', site: '', sort: '' };

export function readSearch(query: Partial<Record<string, string>>): FileSearch {
  const { q = '', type = '', scheme = '', site = '', sort = '' } = query;
  return { q, type, scheme, site, sort };
}

export function isNarrowed({ q, type, scheme, site }: FileSearch): boolean {
  return Boolean(q || type || scheme || site);
}

export function toQueryString(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}

/** The query of `GET /api/v1/media`. Unless the search names a site: `scope`'s and shared files. */
export function toFileQuery(search: FileSearch, scope: string | null, filter?: FileFilter): string {
  const site = search.site === sharedSite ? '' : search.site || scope;
  const shared = search.site === sharedSite || (!search.site && scope !== null);
  const type = filter?.type ?? search.type;
  return toQueryString({ ...search, ...filter, type, site, shared, limit: 60 });
}
