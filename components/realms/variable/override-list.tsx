import type { ReactNode } from 'react';
import { LayerLink } from '@/components/realms/layer-link';
import { PagedCard } from '@/components/realms/paged-card';
import { ValueView } from '@/components/realms/value-view';
import { Badge } from '@/components/ui/badge';
import { layerName } from '@/lib/realms/keys';
import type { Browsed } from '@/lib/realms/overview/browse';
import type { Override } from '@/lib/realms/overview/variables';
import type { ValueRule } from '@/lib/realms/variable-types';

interface Props {
  rule: ValueRule;
  found: Browsed<Override>;
  searching: boolean;
}

export function OverrideList({ rule, found, searching }: Props): ReactNode {
  return (
    <PagedCard<Override>
      title="Overrides"
      noun="override"
      none="Nothing overrides it yet, so the default applies everywhere."
      {...{ found, searching }}
      rowKey={layerName}
      columns={[
        { heading: 'Layer', cell: ({ realm, key }) => <LayerLink layer={{ realm, key }} /> },
        {
          heading: 'Value',
          className: 'w-1/2 max-w-0',
          cell: ({ value, active }) => (
            <div className="flex items-center gap-2">
              <ValueView rule={rule} value={value} />
              {!active && (
                <Badge tone="warning" title="This realm may no longer override it.">
                  Inactive
                </Badge>
              )}
            </div>
          ),
        },
        {
          heading: 'Weight',
          secondary: true,
          className: 'text-right tabular-nums',
          cell: ({ weight }) => weight,
        },
      ]}
    />
  );
}
