import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { useDebounced } from '@/components/ui/use-debounced';

type Context = Record<string, string>;

interface Previewing<Reply> {
  query: UseQueryResult<Reply>;
  context: Context;
  setContext(context: Context): void;
}

/** Posts what is being edited to a preview route, once typing pauses, in a context of one's choice. */
export function usePreview<Reply>(route: string, body: object): Previewing<Reply> {
  const { site } = useViewer();
  const [context, setContext] = useState<Context>(site ? { site } : {});
  const sent = useDebounced(JSON.stringify({ ...body, context }), 150);
  const query = useQuery({
    queryKey: [route, sent],
    queryFn: ({ signal }) => api<Reply>(route, { json: JSON.parse(sent), signal }),
    placeholderData: keepPreviousData,
  });
  return { query, context, setContext };
}
