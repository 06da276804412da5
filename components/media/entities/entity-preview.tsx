'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Rendered } from '@/components/bundles/rendered';
import { ContextPicker } from '@/components/realms/context-picker';
import { Alert } from '@/components/ui/alert';
import { api } from '@/components/ui/api';
import { Card } from '@/components/ui/card';
import { Select, type Option } from '@/components/ui/input';
import { Loading } from '@/components/ui/spinner';
import type { EntityRendering } from '@/lib/bundles/rendering';
import type { RealmContext } from '@/lib/realms/stack';

interface Props {
  /** The entity's, under `/api/v1`. */
  route: string;
  site: string | null;
  version: number;
  bundles: Option[];
}

/** The saved entity's media, as a bundle displays them. */
export function EntityPreview({ route, site, version, bundles }: Props): ReactNode {
  const [bundle, setBundle] = useState('teaser');
  const [picked, setPicked] = useState<RealmContext>({});
  // In another site, the same type and id are another entity.
  const context = site ? { ...picked, site } : picked;
  const { data, error } = useQuery({
    queryKey: ['entity-rendering', route, version, bundle, context],
    queryFn: () =>
      api<EntityRendering>(`${route}/render/${bundle}?${new URLSearchParams(context)}`),
    placeholderData: keepPreviousData,
  });
  const choice = (
    <Select
      aria-label="Bundle"
      className="w-40"
      options={bundles}
      value={bundle}
      onChange={(event) => setBundle(event.target.value)}
    />
  );
  return (
    <Card title="Through a bundle" description="As it was last saved." actions={choice}>
      <ContextPicker value={context} onChange={setPicked} className="mb-4" />
      {error && <Alert tone="danger">{error.message}</Alert>}
      {!data && !error && <Loading />}
      {data?.items.length === 0 && (
        <p className="text-muted">Add a file and save to see it here.</p>
      )}
      <ul aria-label="Rendered media" className="flex flex-wrap gap-4">
        {data?.items.map(({ field, style, html }, index) => (
          <li key={index} className="max-w-full min-w-0 space-y-1">
            <Rendered html={html} />
            <p title={style} className="text-muted font-mono text-xs">
              {field}
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
