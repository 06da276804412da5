import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Usage } from '@/lib/config/usages';

export function UsageList({ usages }: { usages: readonly Usage[] }): ReactNode {
  return (
    <ul className="max-h-56 divide-y overflow-y-auto rounded-md border">
      {usages.map(({ noun, label, href }, index) => (
        <li key={index} className="flex items-center justify-between gap-3 px-3 py-2">
          {href ? (
            <Link href={href} className="link truncate">
              {label}
            </Link>
          ) : (
            <span className="truncate">{label}</span>
          )}
          <span className="text-muted shrink-0 text-xs">{noun}</span>
        </li>
      ))}
    </ul>
  );
}
