import Link from 'next/link';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/config/state-badge';
import { Code } from '@/components/ui/badge';
import { formatCount } from '@/components/ui/format';
import { Table } from '@/components/ui/table';
import type { SetSummary } from '@/lib/bundles/preview/summaries';

/** The set's images side by side, in proportion to one another. */
function Steps({ candidates, error }: SetSummary): ReactNode {
  if (error) return <span className="text-danger text-xs wrap-anywhere">{error}</span>;
  const longest = Math.max(...candidates.map(({ width, height }) => Math.max(width, height * 1.5)));
  return (
    <div className="flex flex-wrap items-end gap-2 py-1">
      {candidates.map(({ style, width, height }) => (
        <figure key={style} title={style} className="text-muted text-xs tabular-nums">
          <img
            // The narrowest serves for all: at this size they look alike.
            src={candidates[0]?.url}
            alt=""
            loading="lazy"
            className="mb-0.5 rounded-sm object-cover"
            style={{ width: (width / longest) * 84, height: (height / longest) * 84 }}
          />
          <figcaption>{width}</figcaption>
        </figure>
      ))}
    </div>
  );
}

export function SetTable({ sets }: { sets: SetSummary[] }): ReactNode {
  return (
    <Table
      label="Responsive sets"
      rows={sets}
      rowKey={({ entry }) => entry.name}
      columns={[
        {
          heading: 'Set',
          cell: ({ entry: { name, data, state } }) => (
            <div className="min-w-24 wrap-anywhere">
              <Link
                prefetch={false}
                href={`/admin/responsive-sets/${name}`}
                className="font-medium hover:underline"
              >
                {data.label}
              </Link>{' '}
              <StateBadge state={state} />
              <p className="text-muted font-mono text-xs">{name}</p>
            </div>
          ),
        },
        { heading: 'Widths', cell: (set) => <Steps {...set} /> },
        { heading: 'Sizes', secondary: true, cell: ({ entry }) => <Code>{entry.data.sizes}</Code> },
        {
          heading: 'Renders as',
          secondary: true,
          cell({ entry: { data } }) {
            const { length } = data.sources;
            return length > 0 ? `picture, ${formatCount(length, 'source')}` : 'srcset';
          },
        },
      ]}
    />
  );
}
