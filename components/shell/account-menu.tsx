'use client';

import { LogOut, Monitor, Moon, Sun, UserRound } from 'lucide-react';
import { signOut } from 'next-auth/react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '@/components/ui/menu';
import { rememberPreference } from './preference';
import { useViewer } from './viewer';

const themes = [
  ['light', 'Light', Sun],
  ['dark', 'Dark', Moon],
  ['system', 'Follow the system', Monitor],
] as const;

function chooseTheme(theme: string): void {
  rememberPreference('theme', theme);
  document.documentElement.dataset.theme = theme;
}

async function leave(): Promise<void> {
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
      {themes.map(([theme, label, Icon]) => (
        <MenuItem key={theme} onSelect={() => chooseTheme(theme)}>
          <Icon /> {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem onSelect={() => void leave()}>
        <LogOut /> Sign out
      </MenuItem>
    </Menu>
  );
}
