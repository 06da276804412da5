'use client';

import { useQuery } from '@tanstack/react-query';
import { Images } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { Dialog } from 'radix-ui';
import { useEffect, type ReactNode } from 'react';
import { useConfigActions } from '@/components/config/config-actions';
import { unwrap } from '@/components/ui/api';
import { DialogSurface } from '@/components/ui/dialog-surface';
import { SearchList, type Choice } from '@/components/ui/search-list';
import { confirmLeaving } from '@/components/ui/unsaved-changes';
import { can } from '@/lib/access/actor';
import { isShownTo, sectionAt, sections } from './navigation';
import { useViewer } from './viewer';

function Destinations({ onChoose }: { onChoose(href: string): void }): ReactNode {
  const { actor } = useViewer();
  const { index } = useConfigActions();
  const things = useQuery({ queryKey: ['config-index'], queryFn: () => unwrap(index()) });
  const pages = sections
    .filter((section) => isShownTo(actor, section))
    .map(({ href, label, icon: Icon }) => ({ value: href, label, group: 'Pages', icon: <Icon /> }));
  const named = (things.data ?? []).flatMap(({ href, label, name }): Choice[] => {
    const section = sectionAt(href.split(/[?#]/)[0] ?? '');
    if (!section || href === section.href || !isShownTo(actor, section)) return [];
    return [{ value: href, label, hint: name, group: section.label, icon: <section.icon /> }];
  });
  const searchFiles = (search: string): Choice[] => {
    if (!search || !can(actor, 'media.read')) return [];
    const value = `/admin/media?${new URLSearchParams({ q: search })}`;
    return [{ value, label: `Search files for “${search}”`, group: 'Library', icon: <Images /> }];
  };
  return (
    <SearchList
      label="Go to a page, style, site, variable…"
      choices={[...pages, ...named]}
      extra={searchFiles}
      onChoose={onChoose}
    />
  );
}

export function CommandPalette(props: { open: boolean; setOpen(open: boolean): void }): ReactNode {
  const { open, setOpen } = props;
  const router = useRouter();

  useEffect(() => {
    const toggle = (event: KeyboardEvent): void => {
      if (event.key !== 'k' || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOpen(!open);
    };
    document.addEventListener('keydown', toggle);
    return () => document.removeEventListener('keydown', toggle);
  }, [open, setOpen]);

  function go(href: string): void {
    setOpen(false);
    if (confirmLeaving()) router.push(href);
  }

  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 flex items-start justify-center bg-black/45 p-3 sm:pt-[14vh]">
          <DialogSurface
            aria-describedby={undefined}
            className="floating w-full max-w-xl rounded-xl"
          >
            <Dialog.Title className="sr-only">Command palette</Dialog.Title>
            <Destinations onChoose={go} />
          </DialogSurface>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
