'use client';

import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { matchChoices } from './match-choices';
import { menuItemClasses } from './menu';

export interface Choice {
  value: string;
  label: string;
  /** Searched too, and shown at the end of the row. */
  hint?: string;
  group?: string;
  icon?: ReactNode;
  /** Replaces the row's icon, label and hint. */
  content?: ReactNode;
  disabled?: boolean;
}

interface Props {
  label: string;
  choices: readonly Choice[];
  onChoose(value: string): void;
  /** Choices that depend on what was typed; they come last and are not filtered. */
  extra?(search: string): Choice[];
  /** Shown while there is no choice and nothing is typed. */
  prompt?: string;
}

/** A list that is narrowed by typing and chosen from by keyboard, for a `Popover` or a dialog. */
export function SearchList({ label, choices, onChoose, extra, prompt }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const matching = matchChoices(choices, search);
  const shown = [...matching.slice(0, 100), ...(extra?.(search.trim()) ?? [])];
  const groups = [...new Set(shown.map(({ group }) => group))];
  return (
    <Command label={label} shouldFilter={false} loop>
      <div className="flex items-center gap-2 border-b px-3">
        <Search className="text-muted size-4 shrink-0" />
        <Command.Input
          placeholder={label}
          value={search}
          onValueChange={setSearch}
          className="placeholder:text-muted h-10 min-w-0 flex-1 outline-none pointer-coarse:text-[16px]"
        />
      </div>
      {shown.length === 0 && (
        <p className="text-muted px-3 pt-5 pb-3 text-center">
          {(!search && prompt) || 'Nothing matches.'}
        </p>
      )}
      <Command.List label={label} className="max-h-80 overflow-y-auto p-1">
        {groups.map((group) => (
          <Command.Group
            key={group ?? ''}
            heading={group && <p className="text-muted px-2 pt-2 pb-1 text-xs">{group}</p>}
          >
            {shown
              .filter((choice) => choice.group === group)
              .map(({ value, label, hint, icon, content, disabled }) => (
                <Command.Item
                  key={value}
                  value={value || label}
                  disabled={disabled}
                  onSelect={() => onChoose(value)}
                  className={menuItemClasses}
                >
                  {content ?? (
                    <>
                      {icon}
                      <span className="truncate">{label}</span>
                      <span className="text-muted min-w-0 flex-1 truncate text-right text-xs">
                        {hint}
                      </span>
                    </>
                  )}
                </Command.Item>
              ))}
          </Command.Group>
        ))}
      </Command.List>
    </Command>
  );
}
