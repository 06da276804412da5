import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { api } from '@/components/ui/api';
import { useDebounced } from '@/components/ui/use-debounced';

type Context = Record<string, string>;

interface Previewing<Reply> {
  query: UseQueryResult<Reply>;
  /** The last good reply, so that the preview stays put while a half-typed value is refused. */
  shown?: Reply;
  context: Context;
  setContext(context: Context): void;
}

/** Posts what is being edited to a preview route, once typing pauses, in a context of one's choice. */
export function usePreview<Reply>(route: string, body: object): Previewing<Reply> {
  const { site } = useViewer();
  const [chosen, setContext] = useState<Context>();
  const context = chosen ?? (site ? { site } : {});
  const sent = useDebounced(JSON.stringify({ ...body, context }), 150);
  const query = useQuery({
    queryKey: [route, sent],
    queryFn: ({ signal }) => api<Reply>(route, { json: JSON.parse(sent), signal }),
  });
  const [shown, setShown] = useState(query.data);
  if (query.data && query.data !== shown) setShown(query.data);
  return { query, shown, context, setContext };
}
