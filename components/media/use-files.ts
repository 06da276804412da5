import {
  keepPreviousData,
  useInfiniteQuery,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { api } from '@/components/ui/api';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { Scheme } from '@/lib/media/list-schemes';
import type { Page } from '@/lib/platform/schemas';

export interface FileList {
  /** Undefined until the first page has come. */
  files: LibraryFile[] | undefined;
  error: Error | null;
  /** The files are those of the query before. */
  isOutdated: boolean;
  isFetching: boolean;
  /** Absent at the end of the list. */
  loadMore?(): void;
}

/** The pages of a query to `/api/v1/media`, starting from one that the server has rendered. */
export function useFiles(query: string, first?: Page<LibraryFile>): FileList {
  const list = useInfiniteQuery({
    queryKey: ['files', query],
    queryFn: ({ pageParam, signal }) =>
      api<Page<LibraryFile>>(`media?${query}${pageParam && `&cursor=${pageParam}`}`, { signal }),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    initialData: first && { pages: [first], pageParams: [''] },
    placeholderData: keepPreviousData,
    staleTime: 1000,
  });
  return {
    files: list.data?.pages.flatMap((page) => page.items),
    error: list.error,
    isOutdated: list.isPlaceholderData,
    isFetching: list.isFetching,
    loadMore: list.hasNextPage
      ? () => void list.fetchNextPage({ cancelRefetch: false })
      : undefined,
  };
}

/** Call what it gives after files have changed. */
export function useReloadFiles(): () => Promise<void> {
  const queries = useQueryClient();
  return () => queries.invalidateQueries({ queryKey: ['files'] });
}

export function useSchemes(initialData?: Scheme[]): Scheme[] {
  const queryFn = async () => (await api<Page<Scheme>>('schemes')).items;
  return useQuery({ queryKey: ['schemes'], queryFn, initialData, staleTime: 1000 }).data ?? [];
}
