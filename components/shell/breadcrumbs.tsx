'use client';

import { ChevronRight } from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { sectionAt } from './navigation';

export interface Crumb {
  label: string;
  href: string;
}

export function Breadcrumbs({ title, between }: { title: string; between: Crumb[] }): ReactNode {
  const pathname = usePathname();
  const section = sectionAt(pathname);
  const above = [
    ...(pathname === '/admin' ? [] : [{ label: 'Home', href: '/admin' }]),
    ...(section && section.href !== pathname ? [section] : []),
    ...between,
  ];
  return (
    <nav
      aria-label="Breadcrumbs"
      className="bg-surface sticky top-0 z-30 flex h-12 items-center gap-1.5 border-b pr-4 pl-12 lg:px-8"
    >
      {above.map(({ label, href }) => (
        <span key={href} className="text-muted flex min-w-0 items-center gap-1.5">
          <Link href={href} prefetch={false} className="hover:text-ink truncate py-1">
            {label}
          </Link>
          <ChevronRight className="size-3.5 shrink-0" />
        </span>
      ))}
      <span aria-current="page" className="min-w-16 flex-1 truncate font-medium">
        {title}
      </span>
    </nav>
  );
}
