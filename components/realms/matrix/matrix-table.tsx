'use client';

import { TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { BrowseSearch } from '@/components/realms/browse-controls';
import type { ChangeLayer } from '@/components/realms/layer/layer-change';
import { inGroups, type VariableInfo } from '@/components/realms/variable-display';
import { Button } from '@/components/ui/button';
import { formatCount } from '@/components/ui/format';
import { SearchInput, Select, type Option } from '@/components/ui/input';
import { layerName } from '@/lib/realms/keys';
import type { LayerSettings } from '@/lib/realms/layer-settings';
import { layerHref } from '@/lib/realms/links';
import { searchFor } from '@/lib/realms/overview/browse';
import { MatrixCell } from './matrix-cell';

interface Props {
  realm: string;
  realms: readonly Option[];
  layers: readonly LayerSettings[];
  variables: readonly VariableInfo[];
  change: ChangeLayer;
  /** Takes the table's place while there is no key to show. */
  empty: ReactNode;
}

const rowsAtOnce = 100;
const firstColumn = 'sticky left-0 z-10 w-32 min-w-32 border-r px-4 sm:w-52 sm:min-w-52';

function Grid({
  layers,
  variables,
  change,
}: Pick<Props, 'layers' | 'variables' | 'change'>): ReactNode {
  const columns = layers.map((layer) => ({
    layer,
    settings: new Map(layer.settings.map((setting) => [setting.variable, setting])),
  }));
  return (
    <div
      role="group"
      aria-label="Matrix"
      tabIndex={0}
      className="relative max-h-[75vh] scroll-pl-32 overflow-auto rounded-lg border sm:scroll-pl-52"
    >
      <table className="w-full table-fixed border-separate border-spacing-0 text-left">
        <thead className="bg-canvas sticky top-0 z-20">
          <tr>
            <th
              scope="col"
              className={`${firstColumn} bg-canvas text-muted border-b text-xs font-medium`}
            >
              Variable
            </th>
            {layers.map((layer) => (
              <th key={layer.key} scope="col" className="h-12 w-52 border-b px-3.5 font-medium">
                <Link
                  href={layerHref(layerName(layer))}
                  prefetch={false}
                  className="block truncate hover:underline"
                >
                  {layer.label ?? layer.key}
                  {layer.label && (
                    <span className="text-muted block truncate font-mono text-xs font-normal">
                      {' '}
                      {layer.key}
                    </span>
                  )}
                </Link>
              </th>
            ))}
          </tr>
        </thead>
        {inGroups(variables).map(([group, members]) => (
          <tbody key={group}>
            {group && (
              <tr className="bg-canvas">
                <th scope="rowgroup" colSpan={layers.length + 1} className="border-b py-1">
                  <span className="text-muted sticky left-0 px-4 text-xs font-medium">{group}</span>
                </th>
              </tr>
            )}
            {members.map((variable) => (
              <tr key={variable.name}>
                <th
                  scope="row"
                  title={variable.name}
                  className={`${firstColumn} bg-surface truncate border-b font-medium`}
                >
                  {variable.label}
                </th>
                {columns.map(({ layer, settings }) => {
                  const setting = settings.get(variable.name);
                  return (
                    <td key={layer.key} className="relative border-b px-1.5 py-1">
                      {setting && (
                        <MatrixCell {...{ layer, change }} field={{ ...setting, variable }} />
                      )}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

/** Variables against one realm's keys. */
export function MatrixTable({ realm, realms, layers, variables, change, empty }: Props): ReactNode {
  const router = useRouter();
  const [search, setSearch] = useState('');
  const [limit, setLimit] = useState(rowsAtOnce);
  const matches = searchFor(search);
  const found = inGroups(variables)
    .flatMap(([, members]) => members)
    .filter(({ name, label, group }) => matches(name, label, group));
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <Select
          aria-label="Realm"
          className="w-full sm:w-48"
          options={realms}
          value={realm}
          onChange={(event) => router.push(`/admin/matrix?realm=${event.target.value}`)}
        />
        <BrowseSearch key={realm} label="Find a key" className="sm:w-48" />
        <SearchInput
          label="Find a variable"
          className="w-full sm:w-48"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <p className="text-muted ml-auto flex items-center gap-3 text-xs">
          <span className="bg-accent-soft text-accent-ink rounded px-2 py-0.5 font-medium">
            Overridden
          </span>
          Inherited
          <span className="flex items-center gap-1">
            <TriangleAlert className="text-warning size-3.5" /> A heavier layer wins
          </span>
        </p>
      </div>
      {layers.length > 0 ? (
        <Grid {...{ layers, change }} variables={found.slice(0, limit)} />
      ) : (
        empty
      )}
      {layers.length > 0 && found.length === 0 && (
        <p className="text-muted">No variable matches.</p>
      )}
      {layers.length > 0 && found.length > limit && (
        <Button className="self-start" onClick={() => setLimit(limit + rowsAtOnce)}>
          Show {formatCount(Math.min(rowsAtOnce, found.length - limit), 'more variable')}
        </Button>
      )}
    </>
  );
}
