'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import { useEffect, useState, type ReactNode } from 'react';
import { ContextPicker } from '@/components/realms/context-picker';
import { ResolveSnippets } from '@/components/realms/resolve-snippets';
import { inGroups, type VariableInfo } from '@/components/realms/variable-display';
import { WithAside } from '@/components/realms/with-aside';
import { useViewer } from '@/components/shell/viewer';
import { Alert } from '@/components/ui/alert';
import { api } from '@/components/ui/api';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { Input, SearchInput } from '@/components/ui/input';
import { Loading } from '@/components/ui/spinner';
import { useDebounced } from '@/components/ui/use-debounced';
import { searchFor } from '@/lib/realms/overview/browse';
import type { Resolution } from '@/lib/realms/resolve';
import { ActiveStack, type StackRow } from './active-stack';
import { fromAddress, toAddress } from './address';
import { ValueStack } from './value-stack';

interface Props {
  stack: readonly StackRow[];
  variables: readonly VariableInfo[];
}

function Values(props: { variables: Props['variables']; resolution: Resolution }): ReactNode {
  const [search, setSearch] = useState('');
  const matches = searchFor(search);
  const explanations = new Map(Object.entries(props.resolution.explain ?? {}));
  const rows = inGroups(props.variables)
    .flatMap(([, members]) => members)
    .filter(({ name, label, group }) => matches(name, label, group))
    .flatMap((variable) => {
      const explanation = explanations.get(variable.name);
      return explanation ? <ValueStack key={variable.name} {...{ variable, explanation }} /> : [];
    });
  const filter = (
    <SearchInput
      label="Find a variable"
      value={search}
      onChange={(event) => setSearch(event.target.value)}
    />
  );
  return (
    <Card flush title="Values" actions={filter}>
      <div className="@container divide-y">
        {rows.length > 0 ? rows : <p className="text-muted p-4">No variable matches.</p>}
      </div>
    </Card>
  );
}

function describeHost({ context, hostPattern }: Resolution): string {
  if (hostPattern) return `The site claims ${hostPattern}.`;
  if (context.site) return 'No site claims this host, so it gets the default site.';
  return 'No site claims this host.';
}

/** Asks the same route as an app does, and shows its explanation. */
export function Playground({ stack, variables }: Props): ReactNode {
  const { actor, site: switched } = useViewer();
  // Read here, since after Back the server's page is the one for the address that it opened with.
  const address = useSearchParams();
  const axes = stack.flatMap((realm) => realm.axes);
  const [asked, setAsked] = useState(() =>
    fromAddress(address, axes, switched ?? actor.sites?.[0]),
  );
  const { host = '', ...picked } = asked;
  const [followed, setFollowed] = useState(switched);
  if (switched !== followed) {
    setFollowed(switched);
    if (switched) setAsked({ ...picked, site: switched });
  }
  const query = useDebounced(new URLSearchParams(asked).toString(), 150);
  const { data, error, isPlaceholderData } = useQuery({
    queryKey: ['resolve', query],
    queryFn: ({ signal }) => api<Resolution>(`resolve?${query}&explain=1`, { signal }),
    placeholderData: keepPreviousData,
  });
  // The address holds the context, so that it can be shared and survives a visit to a layer.
  useEffect(() => history.replaceState(null, '', toAddress(query)), [query]);

  // A named site would beat the host, so only one of the two is kept.
  function typeHost(text: string): void {
    const { site: _site, ...others } = picked;
    setAsked(text ? { ...others, host: text } : others);
  }

  const settled = data && !isPlaceholderData && query === new URLSearchParams(asked).toString();
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <Input
          aria-label="Host"
          placeholder="Type a host, or paste a URL"
          spellCheck={false}
          autoCapitalize="none"
          className="sm:w-64"
          value={host}
          onChange={(event) => typeHost(event.target.value)}
        />
        <ContextPicker
          value={picked}
          implied={data?.context}
          onChange={(next) => setAsked(host && !next.site ? { ...next, host } : next)}
        />
        <p
          role="status"
          className={cn('text-xs', data?.hostPattern ? 'text-muted' : 'text-warning')}
        >
          {settled && host.trim() && describeHost(data)}
        </p>
      </div>
      {error && <Alert tone="danger">{error.message}</Alert>}
      {!error && !data && <Loading />}
      {!error && data && (
        <WithAside
          aside={
            <>
              <ActiveStack stack={stack} resolution={data} />
              <ResolveSnippets context={asked} />
            </>
          }
        >
          <Values variables={variables} resolution={data} />
        </WithAside>
      )}
    </>
  );
}
