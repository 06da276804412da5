'use client';

import { LogOut, Monitor, Moon, Sun, UserRound } from 'lucide-react';
import { signOut } from 'next-auth/react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, MenuChoices, MenuItem, MenuLabel, MenuSeparator } from '@/components/ui/menu';
import { confirmUnloading } from '@/components/ui/unsaved-changes';
import { rememberPreference } from './preference';
import { useViewer } from './viewer';

const themes = [
  { value: 'light', label: 'Light', icon: <Sun /> },
  { value: 'dark', label: 'Dark', icon: <Moon /> },
  { value: 'system', label: 'Follow the system', icon: <Monitor /> },
];

/** Mounted only while the menu is open, so it can read the page. */
function ThemeChoices(): ReactNode {
  const { theme } = document.documentElement.dataset;
  return <MenuChoices label="Theme" value={theme} choices={themes} onChoose={chooseTheme} />;
}

function chooseTheme(theme: string): void {
  rememberPreference('theme', theme);
  document.documentElement.dataset.theme = theme;
}

async function leave(): Promise<void> {
  if (!confirmUnloading()) return;
  await signOut({ redirect: false });
  // A full load, so that nothing of this person's stays in the browser's memory.
  location.assign(new URL('/login', location.href));
}

export function AccountMenu(): ReactNode {
  const { actor, name } = useViewer();
  const trigger = (
    <Button
      variant="ghost"
      aria-label={`Account: ${name}`}
      className="h-9 w-full justify-start gap-2 px-1.5"
    >
      <span className="bg-accent-soft text-accent-ink grid size-6 shrink-0 place-items-center rounded-full text-xs uppercase">
        {[...name][0]}
      </span>
      <span className="text-ink truncate">{name}</span>
    </Button>
  );
  return (
    <Menu trigger={trigger} side="top" align="start" className="w-52">
      <MenuLabel>{actor.label}</MenuLabel>
      <MenuItem asChild>
        <Link href="/admin/account">
          <UserRound /> Your account
        </Link>
      </MenuItem>
      <MenuSeparator />
      <ThemeChoices />
      <MenuSeparator />
      <MenuItem onSelect={() => void leave()}>
        <LogOut /> Sign out
      </MenuItem>
    </Menu>
  );
}
