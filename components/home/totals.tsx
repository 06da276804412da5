import Link from 'next/link';
import type { ReactNode } from 'react';
import { sectionAt } from '@/components/shell/navigation';

/** `totals` maps a section's address to how many things it holds. */
export function Totals({ totals }: { totals: [href: string, count: number][] }): ReactNode {
  if (totals.length === 0) return null;
  return (
    <ul className="flex flex-wrap gap-3">
      {totals.map(([href, count]) => {
        const section = sectionAt(href);
        return (
          section && (
            <li key={href} className="grow basis-36">
              <Link
                href={href}
                prefetch={false}
                className="hover:bg-canvas block rounded-lg border px-4 py-3"
              >
                <span className="text-muted flex items-center gap-2">
                  <section.icon className="size-4" /> {section.label}
                </span>
                <span className="text-xl/8 font-semibold">{count.toLocaleString('en')}</span>
              </Link>
            </li>
          )
        );
      })}
    </ul>
  );
}
