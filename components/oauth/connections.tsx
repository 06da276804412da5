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
import { SearchInput, Select } from '@/components/ui/input';
import { useDebounced } from '@/components/ui/use-debounced';
import type { ConnectionView } from '@/lib/oauth/connections/list-connections';
import { isInteractive, type Flow } from '@/lib/oauth/protocol/settings';
import type { Page } from '@/lib/platform/schemas';
import { ConnectionTable, type ConnectionActions } from './connection-table';
import { NamedConnection } from './named-connection';
import { useFlow, type FlowActions } from './use-flow';
import { useSiteOptions } from './use-site-options';
import { clientHref, toOptions } from './wording';

interface Props {
  client: string;
  flow: Flow;
  firstPage: Page<ConnectionView>;
  /** The connections that are out of use and still have to be revoked. */
  revoking: ConnectionView[];
  actions: FlowActions & ConnectionActions;
}

const states = toOptions({
  '': 'Any state',
  connected: 'Connected',
  failing: 'Failing',
  pending: 'Awaiting approval',
  authorization_required: 'Needs a person',
  suspended: 'Suspended',
  revoking: 'Not yet revoked',
});

function useConnections({ client, firstPage, revoking }: Props, search: string, state: string) {
  const { site } = useViewer();
  const router = useRouter();
  const filtered = Boolean(search || state);
  const query = useInfiniteQuery({
    queryKey: ['oauth-connections', client, site, search, state],
    queryFn({ pageParam: cursor, signal }) {
      const asked = new URLSearchParams({ limit: '20', site: site ?? '', search, state, cursor });
      return api<Page<ConnectionView>>(`oauth-clients/${client}/connections?${asked}`, { signal });
    },
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    initialData: filtered ? undefined : { pages: [firstPage], pageParams: [''] },
    placeholderData: keepPreviousData,
    refetchInterval: 5000,
    gcTime: 0,
  });

  // When an app or the background job changes a connection, the health and activity follow.
  const live = filtered ? undefined : JSON.stringify(query.data?.pages[0]);
  const shown = useRef(live);
  useEffect(() => {
    if (live === undefined || live === shown.current) return;
    shown.current = live;
    router.refresh();
  }, [live, router]);
  const isRevoking = revoking.length > 0;
  useEffect(() => {
    const timer = isRevoking ? setInterval(() => router.refresh(), 5000) : undefined;
    return () => clearInterval(timer);
  }, [isRevoking, router]);
  return query;
}

export function Connections(props: Props): ReactNode {
  const { client, flow, firstPage, actions } = props;
  const [state, setState] = useState('');
  const [search, setSearch] = useState('');
  const filtered = Boolean(search || state);
  const query = useConnections(props, useDebounced(search.trim()), state);
  const listed = query.data?.pages.flatMap(({ items }) => items) ?? [];
  const rows = filtered ? listed : [...props.revoking, ...listed];
  const reload = (): void => void query.refetch();
  const { start, follow, busy, dialog } = useFlow(actions, clientHref(client), (failure) => {
    if (failure) toast.error(failure);
    else toast.success('Connected');
    reload();
  });
  const interactive = isInteractive(flow);
  const verb = interactive ? 'Connect' : 'Get a token';
  const [first, ...others] = useSiteOptions();
  const site = first?.value || null;
  const hasDefault = listed.some(
    (row) => row.connection === 'default' && row.site === site && row.state !== 'suspended',
  );

  return (
    <Card
      flush
      title="Connections"
      description="Each is one authorization, with tokens of its own."
      actions={
        <>
          {(firstPage.nextCursor || filtered) && (
            <>
              <SearchInput
                label="Name starts with"
                className="w-44"
                value={search}
                onChange={(event) => setSearch(event.target.value)}
              />
              <Select
                aria-label="State"
                options={states}
                value={state}
                onChange={(event) => setState(event.target.value)}
              />
            </>
          )}
          <Dialog size="sm" title="Add a connection" trigger={<Button>Add a connection</Button>}>
            <NamedConnection {...{ client, verb, follow }} connect={actions.connect} />
          </Dialog>
          {!hasDefault && !filtered && (
            <Button variant="primary" busy={busy} onClick={() => void start({ client, site })}>
              <Plug /> {site && others.length > 0 ? `${verb} for ${first?.label}` : verb}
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
          {filtered
            ? 'No connection matches.'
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
      {interactive && listed.some(({ refreshable }) => refreshable) && (
        <p className="text-muted border-t px-4 py-2.5 text-xs">
          Reconnecting does not revoke the earlier grant, so it may still be live at the provider.
          To end it, revoke first.
        </p>
      )}
      {dialog}
    </Card>
  );
}
