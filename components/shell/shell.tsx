'use client';

import { PanelLeft } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { CommandPalette } from './command-palette';
import { Sidebar } from './sidebar';
import { useCurrentViewer } from './use-current-viewer';

/** The frame of every admin page. On a narrow screen the sidebar is a drawer. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [searching, setSearching] = useState(false);
  const [drawerOpen, setDrawerOpen] = useState(false);
  useCurrentViewer();

  function search(): void {
    setDrawerOpen(false);
    setSearching(true);
  }

  function closeOnLink({ target }: MouseEvent): void {
    if (target instanceof Element && target.closest('a')) setDrawerOpen(false);
  }

  return (
    <div className="lg:pl-56">
      <a href="#content" className="floating fixed top-2 left-2 px-3 py-2 not-focus:sr-only">
        Skip to the content
      </a>
      <aside className="fixed inset-y-0 left-0 w-56 max-lg:hidden">
        <Sidebar onSearch={search} />
      </aside>
      <Dialog.Root open={drawerOpen} onOpenChange={setDrawerOpen}>
        <Dialog.Trigger asChild>
          <IconButton label="Open the menu" className="fixed top-2 left-2 z-40 lg:hidden">
            <PanelLeft />
          </IconButton>
        </Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Overlay className="fixed inset-0 z-50 bg-black/45" />
          <Dialog.Content
            aria-describedby={undefined}
            className="fixed inset-y-0 left-0 z-50 w-64"
            onClick={closeOnLink}
          >
            <Dialog.Title className="sr-only">Menu</Dialog.Title>
            <Sidebar onSearch={search} />
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
      <main id="content">{children}</main>
      <CommandPalette open={searching} setOpen={setSearching} />
    </div>
  );
}
