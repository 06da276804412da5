'use client';

import { Plug, RefreshCw, Trash2, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import type { z } from 'zod';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Table, type Column } from '@/components/ui/table';
import { useAction } from '@/components/ui/use-action';
import type { Action } from '@/lib/http/action';
import type { addressSchema } from '@/lib/oauth/clients/target';
import type { ConnectionView } from '@/lib/oauth/connections/list-connections';
import type { Revocation } from '@/lib/oauth/connections/revocation';
import { ConnectionState } from './connection-state';
import { TokenLife } from './token-life';

type Address = z.input<typeof addressSchema>;

export interface ConnectionActions {
  refresh: Action<Address, ConnectionView>;
  revoke: Action<Address, Revocation>;
  forget: Action<Address & { state: 'suspended' | 'revoking' }, Revocation>;
}

interface Props {
  client: string;
  interactive: boolean;
  actions: ConnectionActions;
  onConnect(address: Address): void;
  onChange(): void;
}

const isUsable = ({ hasToken, state }: ConnectionView): boolean =>
  hasToken && (state === 'connected' || state === 'failing');

function Buttons({ view, ...props }: Props & { view: ConnectionView }): ReactNode {
  const { client, interactive, actions, onConnect, onChange } = props;
  const address = { client, site: view.site, connection: view.connection };
  const refreshing = useAction(actions.refresh, { success: `Refreshed ${view.connection}` });
  const { state } = view;
  if (state === 'suspended' || state === 'revoking') {
    return (
      <ConfirmDialog
        trigger={
          <Button size="sm" variant="ghost">
            <Trash2 /> Forget
          </Button>
        }
        title={`Forget ${view.connection}?`}
        description="Its tokens are deleted for good, and are not revoked. The grant may stay live at the provider."
        confirm="Forget"
        action={() => actions.forget({ ...address, state })}
        success={`Forgot ${view.connection}`}
        onSuccess={onChange}
      />
    );
  }
  return (
    <div className="flex gap-1 max-md:w-24 max-md:flex-col max-md:items-start">
      {interactive && (
        <Button
          size="sm"
          variant={isUsable(view) ? 'ghost' : 'secondary'}
          onClick={() => onConnect(address)}
        >
          <Plug /> {isUsable(view) ? 'Reconnect' : 'Connect'}
        </Button>
      )}
      <Button
        size="sm"
        variant="ghost"
        busy={refreshing.busy}
        disabledReason={interactive && !view.refreshable && 'It has no refresh token.'}
        onClick={() => void refreshing.run(address).then(onChange)}
      >
        <RefreshCw /> Refresh
      </Button>
      <ConfirmDialog
        trigger={
          <Button size="sm" variant="ghost">
            <Unplug /> Revoke
          </Button>
        }
        title={`Revoke ${view.connection}?`}
        description={`Its tokens are revoked at the server where possible, and forgotten. ${
          interactive ? 'A person has to connect it again.' : 'The next request gets a new one.'
        }`}
        confirm="Revoke"
        action={() => actions.revoke(address)}
        onSuccess={({ isFinished, detail }) => {
          toast[isFinished ? 'success' : 'warning'](detail);
          onChange();
        }}
      />
    </div>
  );
}

function Scopes({ view: { scope } }: { view: ConnectionView }): ReactNode {
  return (
    scope && (
      <p className="text-muted line-clamp-2 max-w-64 font-mono text-xs wrap-anywhere" title={scope}>
        {scope}
      </p>
    )
  );
}

export function ConnectionTable({ rows, ...props }: Props & { rows: ConnectionView[] }): ReactNode {
  const { sites } = useViewer();
  const siteOf = ({ site }: ConnectionView): ReactNode =>
    sites.find(({ name }) => name === site)?.label ?? site;
  const life = (view: ConnectionView): ReactNode =>
    view.hasToken && !isUsable(view) ? (
      <span className="text-muted">Not handed out</span>
    ) : (
      <TokenLife view={view} renews={view.refreshable || !props.interactive} />
    );
  const columns: Column<ConnectionView>[] = [
    {
      heading: 'Connection',
      cell: (view) => (
        <>
          <p className="font-medium wrap-anywhere">{view.connection}</p>
          <p className="text-muted text-xs wrap-anywhere">{siteOf(view)}</p>
          <div className="mt-1 space-y-1.5 text-xs md:hidden">
            <ConnectionState view={view} />
            {view.hasToken && life(view)}
            <Scopes view={view} />
          </div>
        </>
      ),
    },
    { heading: 'State', secondary: true, cell: (view) => <ConnectionState view={view} /> },
    { heading: 'Access token', secondary: true, cell: life },
    { heading: 'Scopes', secondary: true, cell: (view) => <Scopes view={view} /> },
    { heading: 'Actions', actions: true, cell: (view) => <Buttons {...props} view={view} /> },
  ];
  return (
    <Table
      bare
      label="Connections"
      columns={columns}
      rows={rows}
      rowKey={({ site, connection, state, obtainedAt }) =>
        [
          site,
          connection,
          state === 'suspended' || state === 'revoking' ? `${state} ${obtainedAt}` : '',
        ].join('/')
      }
    />
  );
}
