import { useInfiniteQuery, useQueries } from '@tanstack/react-query';
import PQueue from 'p-queue';
import { useState } from 'react';
import { keyFollowingFiles } from '@/components/styles/editor-scope';
import type { Scene } from '@/components/styles/scene-picker';
import { api } from '@/components/ui/api';
import type { CaseList, ComparisonCase, Pair } from '@/lib/images/comparison/comparison-schema';
import type { EffectData } from '@/lib/images/effects/field-hint';

/** The style as it stands in the editor. */
export interface Edit {
  name: string;
  /** Of the saved style. */
  version: number;
  label: string;
  effects: EffectData[];
}

export type Across = 'contexts' | 'library';

export interface SheetRow extends ComparisonCase {
  key: string;
  scene: Scene;
  /** Undefined until it is rendered. */
  pair: Pair | undefined;
  error: Error | null;
  retry(): void;
}

export interface Comparison {
  /** Undefined while the cases are chosen. */
  list: CaseList | undefined;
  error: Error | null;
  rows: SheetRow[];
  showMore?: () => void;
  loadingMore: boolean;
}

// Rendering is costly, so a sheet is made when it is opened and let go when it is closed.
const once = { gcTime: 0, staleTime: Infinity };

/** Lists the cases, then renders their pairs in order. Closing the sheet drops those still waiting. */
export function useComparison(edit: Edit, across: Across, scene: Scene, q: string): Comparison {
  const { name, version, label, effects } = edit;
  const route = `styles/${name}/comparison`;
  const { sample, context } = scene;
  const question = { across, effects, context, ...(across === 'contexts' && { sample, q }) };
  const cases = useInfiniteQuery({
    ...once,
    queryKey: keyFollowingFiles('comparison-cases', name, version, question),
    queryFn: ({ pageParam: cursor, signal }) =>
      api<CaseList>(`${route}/cases`, { json: { ...question, cursor }, signal }),
    initialPageParam: '0',
    getNextPageParam: ({ nextCursor }) => nextCursor,
  });

  const wanted = new Map(
    cases.data?.pages
      .flatMap(({ items }) => items)
      .map((item) => {
        const subject = item.sample ? { sample: item.sample } : scene;
        const own: Scene = { ...subject, context: item.context };
        return [JSON.stringify(own), { ...item, scene: own }];
      }),
  );
  // Two, so that one is on its way while the other is rendered.
  const [requests] = useState(() => new PQueue({ concurrency: 2 }));
  const pairs = useQueries({
    queries: [...wanted].map(([key, row]) => ({
      ...once,
      queryKey: ['comparison', edit, key],
      queryFn: ({ signal }: { signal: AbortSignal }) =>
        requests.add(() => api<Pair>(route, { json: { label, effects, ...row.scene }, signal }), {
          signal,
        }),
    })),
  });

  return {
    list: cases.data?.pages.at(-1),
    error: cases.error,
    rows: [...wanted].map(([key, row], index) => ({
      ...row,
      key,
      pair: pairs[index]?.data,
      error: pairs[index]?.error ?? null,
      retry: () => void pairs[index]?.refetch(),
    })),
    showMore: cases.hasNextPage ? () => void cases.fetchNextPage() : undefined,
    loadingMore: cases.isFetchingNextPage,
  };
}
