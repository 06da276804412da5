import Link from 'next/link';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/config/state-badge';
import { formatCount } from '@/components/ui/format';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { PreviewItem } from '@/lib/bundles/preview/preview-schema';
import type { ConfigEntry } from '@/lib/config/kind';
import { Stage } from './stage';

interface Props {
  entry: ConfigEntry<Bundle>;
  items: PreviewItem[];
}

/** A bundle as what it makes of our samples. The whole card is the link to it. */
export function BundleCard({ entry: { name, data, state }, items }: Props): ReactNode {
  return (
    <li className="hover:border-line-strong relative rounded-lg border p-3">
      <div className="mb-3 flex flex-wrap items-center gap-x-2 px-1">
        <h2 className="min-w-0 text-base font-semibold wrap-anywhere">
          <Link
            prefetch={false}
            href={`/admin/bundles/${name}`}
            className="after:absolute after:inset-0 after:z-1"
          >
            {data.label}
          </Link>
        </h2>
        <span className="text-muted font-mono text-xs wrap-anywhere">{name}</span>
        <StateBadge state={state} />
        <span className="text-muted ml-auto text-xs">
          {formatCount(Object.keys(data.mimetypes).length, 'rule')}
        </span>
      </div>
      <div className="grid grid-cols-2 gap-2 md:grid-cols-5">
        {items.map((item) => (
          <div key={item.label} className="min-w-0 max-md:last:hidden">
            <div inert>
              <Stage item={item} className="rounded-md [--room:6rem]" />
            </div>
            <p className="text-muted mt-1.5 truncate px-1 text-xs">
              <span className="text-ink">{item.label}</span> {item.style}
            </p>
          </div>
        ))}
      </div>
    </li>
  );
}
