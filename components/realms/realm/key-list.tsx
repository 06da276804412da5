import Link from 'next/link';
import type { ReactNode } from 'react';
import { PagedCard } from '@/components/realms/paged-card';
import { SomeCodes } from '@/components/realms/some-codes';
import { Badge } from '@/components/ui/badge';
import { layerName } from '@/lib/realms/keys';
import { layerHref } from '@/lib/realms/links';
import type { Browsed } from '@/lib/realms/overview/browse';
import type { KeyRow } from '@/lib/realms/overview/realms';

interface Props {
  realm: string;
  found: Browsed<KeyRow>;
  searching: boolean;
  none: string;
  action: ReactNode;
}

export function KeyList({ realm, ...card }: Props): ReactNode {
  return (
    <PagedCard
      title="Keys"
      noun="key"
      {...card}
      rowKey={({ key }) => key}
      columns={[
        {
          heading: 'Key',
          className: 'w-1/3 wrap-anywhere',
          cell: ({ key, label }) => (
            <Link
              href={layerHref(layerName({ realm, key }))}
              prefetch={false}
              className="font-medium hover:underline"
            >
              {label ?? key}
              {label && (
                <span className="text-muted block font-mono text-xs font-normal"> {key}</span>
              )}
            </Link>
          ),
        },
        {
          heading: 'Values',
          cell: ({ overridden, inactive }) => (
            <div className="flex flex-wrap items-center gap-2">
              <SomeCodes
                items={overridden.slice(0, 3)}
                total={overridden.length}
                none="Inherits everything"
              />
              {inactive.length > 0 && <Badge tone="warning">{inactive.length} inactive</Badge>}
            </div>
          ),
        },
      ]}
    />
  );
}
