'use client';

import { useQuery } from '@tanstack/react-query';
import { Check, ChevronDown, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Popover } from '@/components/ui/popover';
import { SearchList, type Choice } from '@/components/ui/search-list';
import type { Page } from '@/lib/platform/schemas';
import type { ContextChoice } from '@/lib/realms/context-choices';
import { normalizeAxisKey } from '@/lib/realms/keys';
import { keyOf, type RealmContext } from '@/lib/realms/stack';
import { findLanguages, languageName } from './language-name';

interface KeyPickerProps {
  choice: ContextChoice;
  value: string | undefined;
  /** The key that applies while none is picked. */
  implied: string | undefined;
  onChange(key: string): void;
}

function KeyPicker({ choice, value, implied, onChange }: KeyPickerProps): ReactNode {
  const { realm, label, keys } = choice;
  const [open, setOpen] = useState(false);
  const labels = new Map(keys.map((each) => [each.key, each.label]));
  const nameOf = (key: string): string =>
    labels.get(key) ?? (realm === 'language' ? languageName(key) : undefined) ?? key;
  const row = (key: string): Choice => ({
    value: key,
    label: key ? nameOf(key) : 'None',
    hint: key === nameOf(key) ? undefined : key,
    icon: <Check className={key === (value ?? '') ? '' : 'invisible'} />,
  });
  // A regional language is worth trying although nothing is stored under it.
  const typed = (search: string): Choice[] => {
    const key = realm === 'site' ? undefined : normalizeAxisKey(realm, search);
    const meant = realm === 'language' ? findLanguages(search) : key ? [key] : [];
    return meant
      .filter((each) => !labels.has(each))
      .map((each) => ({
        ...row(each),
        ...(each === key && { label: `Use “${key}”`, hint: undefined }),
        icon: <Plus />,
      }));
  };
  const shown = value ?? implied;
  const text = shown ? nameOf(shown) : 'None';
  const trigger = (
    <Button aria-label={`${label}: ${text}`} className="max-w-full pr-2">
      <span className="text-muted font-normal">{label}</span>
      <span className={cn('max-w-40 truncate', !value && 'text-muted font-normal italic')}>
        {text}
      </span>
      <ChevronDown className="text-muted" />
    </Button>
  );
  return (
    <Popover label={label} trigger={trigger} open={open} onOpenChange={setOpen} className="p-0">
      <SearchList
        label={realm === 'site' ? 'Find a site' : 'Find or type a key'}
        choices={['', ...labels.keys()].map(row)}
        extra={typed}
        onChoose={(key) => {
          setOpen(false);
          onChange(key);
        }}
      />
    </Popover>
  );
}

interface Props {
  /** Realm → key. `new URLSearchParams(value)` is the context of an API call. */
  value: RealmContext;
  onChange(context: Record<string, string>): void;
  /** Keys that apply unless others are picked, such as a site's default language. */
  implied?: RealmContext;
  className?: string;
}

/** One button for each realm that a context can name, offering the keys that the viewer may use. */
export function ContextPicker({ value, onChange, implied = {}, className }: Props): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['context-choices'],
    queryFn: () => api<Page<ContextChoice>>('context-choices'),
    staleTime: 0,
  });
  function pick(realm: string, key: string): void {
    const { [realm]: _before, ...others } = value;
    onChange(key ? { ...value, [realm]: key } : others);
  }
  return (
    <div
      role="group"
      aria-label="Context"
      className={cn('flex min-h-8 min-w-0 flex-wrap items-center gap-2', className)}
    >
      {error && !data && <p className="text-danger">{error.message}</p>}
      {data?.items.map((choice) => (
        <KeyPicker
          key={choice.realm}
          choice={choice}
          value={keyOf(value, choice.realm)}
          implied={keyOf(implied, choice.realm)}
          onChange={(key) => pick(choice.realm, key)}
        />
      ))}
    </div>
  );
}
