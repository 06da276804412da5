'use client';

import { Search } from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { AccountMenu } from './account-menu';
import { Logo } from './logo';
import { isShownTo, sectionAt, sections } from './navigation';
import { SiteSwitcher } from './site-switcher';
import { useViewer } from './viewer';

export function Sidebar({ onSearch }: { onSearch(): void }): ReactNode {
  const { actor } = useViewer();
  const current = sectionAt(usePathname());
  const shown = sections.filter((section) => isShownTo(actor, section));
  const groups = [...new Set(shown.map(({ group }) => group))];
  return (
    <div className="bg-canvas flex h-full flex-col border-r">
      <div className="flex flex-col gap-1 px-2.5">
        <div className="flex h-12 items-center px-1">
          <Logo />
        </div>
        <SiteSwitcher />
        <Button
          variant="ghost"
          className="h-7 justify-start gap-2 px-2 font-normal"
          onClick={onSearch}
        >
          <Search /> Search
          <kbd className="ml-auto font-sans text-xs pointer-coarse:hidden">Ctrl K</kbd>
        </Button>
      </div>
      <nav aria-label="Sections" className="flex-1 space-y-3 overflow-y-auto px-2.5 pt-0.5 pb-2">
        {groups.map((group) => (
          <div key={group}>
            {group && <p className="text-muted px-2 pb-1 text-xs font-medium">{group}</p>}
            {shown
              .filter((section) => section.group === group)
              .map((section) => (
                <Link
                  key={section.href}
                  href={section.href}
                  // Each page is rendered for its request, so fetching them all ahead gains nothing.
                  prefetch={false}
                  aria-current={section === current ? 'page' : undefined}
                  className="hover:bg-subtle aria-[current]:bg-line/70 flex h-7 items-center gap-2 rounded-md px-2 -outline-offset-2 aria-[current]:font-medium pointer-coarse:h-9"
                >
                  <section.icon className="text-muted size-4" />
                  {section.label}
                </Link>
              ))}
          </div>
        ))}
      </nav>
      <div className="border-t p-2">
        <AccountMenu />
      </div>
    </div>
  );
}
