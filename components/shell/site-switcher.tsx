'use client';

import { Check, ChevronsUpDown, Globe } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Popover } from '@/components/ui/popover';
import { SearchList } from '@/components/ui/search-list';
import { rememberPreference } from './preference';
import { useViewer } from './viewer';

export function SiteSwitcher(): ReactNode {
  const { actor, sites, site } = useViewer();
  const router = useRouter();
  const [open, setOpen] = useState(false);
  if (sites.length === 0) return null;

  const all = { name: '', label: actor.sites ? 'All my sites' : 'All sites' };
  const options = actor.sites?.length === 1 ? sites : [all, ...sites];
  const current = options.find(({ name }) => name === site) ?? all;

  function choose(name: string): void {
    setOpen(false);
    if (name === current.name) return;
    // The page stays, and so do its unsaved edits.
    rememberPreference('site', name);
    router.refresh();
  }

  const trigger = (
    <Button aria-label={`Switch site: ${current.label}`} className="w-full justify-start px-2">
      <Globe className="text-muted" />
      <span className="flex-1 truncate text-left">{current.label}</span>
      <ChevronsUpDown className="text-muted" />
    </Button>
  );
  return (
    <Popover label="Sites" trigger={trigger} open={open} onOpenChange={setOpen} className="p-0">
      <SearchList
        label="Find a site"
        onChoose={choose}
        choices={options.map(({ name, label }) => ({
          value: name,
          label,
          hint: name,
          icon: <Check className={name === current.name ? '' : 'invisible'} />,
        }))}
      />
    </Popover>
  );
}
