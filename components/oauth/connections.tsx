'use client';

import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { Plug } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Dialog } from '@/components/ui/dialog';
import { SearchInput } from '@/components/ui/input';
import { useDebounced } from '@/components/ui/use-debounced';
import type { ConnectionView } from '@/lib/oauth/connections/list-connections';
import { isInteractive, type Flow } from '@/lib/oauth/protocol/settings';
import type { Page } from '@/lib/platform/schemas';
import { ConnectionTable, type ConnectionActions } from './connection-table';
import { NamedConnection } from './named-connection';
import { useFlow, type FlowActions } from './use-flow';
import { useSiteOptions } from './use-site-options';
import { clientHref } from './wording';

interface Props {
  client: string;
  flow: Flow;
  firstPage: Page<ConnectionView>;
  actions: FlowActions & ConnectionActions;
}

function useConnections(client: string, search: string, firstPage: Page<ConnectionView>) {
  const { site } = useViewer();
  const router = useRouter();
  const query = useInfiniteQuery({
    queryKey: ['oauth-connections', client, site, search],
    queryFn({ pageParam: cursor, signal }) {
      const asked = new URLSearchParams({ limit: '20', site: site ?? '', search, cursor });
      return api<Page<ConnectionView>>(`oauth-clients/${client}/connections?${asked}`, { signal });
    },
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    initialData: search ? undefined : { pages: [firstPage], pageParams: [''] },
    placeholderData: keepPreviousData,
    refetchInterval: 5000,
    gcTime: 0,
  });

  // When an app or the background job changes a connection, the health and activity follow.
  const live = search ? undefined : JSON.stringify(query.data?.pages[0]);
  const shown = useRef(live);
  useEffect(() => {
    if (live === undefined || live === shown.current) return;
    shown.current = live;
    router.refresh();
  }, [live, router]);
  return query;
}

export function Connections({ client, flow, firstPage, actions }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const query = useConnections(client, useDebounced(search.trim()), firstPage);
  const rows = query.data?.pages.flatMap(({ items }) => items) ?? [];
  const reload = (): void => void query.refetch();
  const { start, follow, busy, dialog } = useFlow(actions, clientHref(client), (failure) => {
    if (failure) toast.error(failure);
    else toast.success('Connected');
    reload();
  });
  const interactive = isInteractive(flow);
  const verb = interactive ? 'Connect' : 'Get a token';
  const site = useSiteOptions()[0]?.value || null;
  const hasDefault = rows.some((row) => row.connection === 'default' && row.site === site);

  return (
    <Card
      flush
      title="Connections"
      description="Each is one authorization, with tokens of its own."
      actions={
        <>
          {(firstPage.nextCursor || search) && (
            <SearchInput
              label="Name starts with"
              className="w-44"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
          )}
          <Dialog size="sm" title="Add a connection" trigger={<Button>Add a connection</Button>}>
            <NamedConnection {...{ client, verb, follow }} connect={actions.connect} />
          </Dialog>
          {!hasDefault && !search && (
            <Button variant="primary" busy={busy} onClick={() => void start({ client, site })}>
              <Plug /> {verb}
            </Button>
          )}
        </>
      }
    >
      {query.error && (
        <Alert tone="danger" className="m-3">
          {query.error.message}
        </Alert>
      )}
      {rows.length > 0 ? (
        <ConnectionTable
          {...{ client, interactive, actions, rows }}
          onConnect={(address) => void start(address)}
          onChange={reload}
        />
      ) : (
        <p className="text-muted px-4 py-8 text-center">
          {search
            ? 'No name starts like that.'
            : interactive
              ? 'Nobody has connected yet. Press Connect to sign in at the provider and allow access.'
              : 'No token yet. Backlot gets one when an app first asks.'}
        </p>
      )}
      {query.hasNextPage && (
        <div className="border-t p-3 text-center">
          <Button busy={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
            Show more
          </Button>
        </div>
      )}
      {dialog}
    </Card>
  );
}
