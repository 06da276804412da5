'use client';

import { useState, type ReactNode } from 'react';
import { cn } from './cn';
import { Checkbox, SearchInput, type Option } from './input';

interface Props {
  options: readonly (Option & { hint?: ReactNode })[];
  value: readonly string[];
  onChange(value: string[]): void;
  className?: string;
}

const shownAtOnce = 100;

/** Any number of choices. A long list gains a filter. */
export function CheckboxList({ options, value, onChange, className }: Props): ReactNode {
  const [filter, setFilter] = useState('');
  const long = options.length > 15;
  const matching = options.filter((option) =>
    `${option.label} ${option.value}`.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  const shown = matching.filter((option, at) => at < shownAtOnce || value.includes(option.value));
  const toggle = (name: string, checked: boolean): void =>
    onChange(checked ? [...value, name] : value.filter((other) => other !== name));
  return (
    <>
      {long && (
        <SearchInput label="Filter" value={filter} onChange={(e) => setFilter(e.target.value)} />
      )}
      <div className={cn('grid gap-2', long && 'max-h-56 overflow-y-auto p-1', className)}>
        {shown.map(({ value: name, ...option }) => (
          <Checkbox
            key={name}
            {...option}
            checked={value.includes(name)}
            onChange={(event) => toggle(name, event.target.checked)}
          />
        ))}
        {shown.length < matching.length && (
          <p className="text-muted text-xs">Filter to see {matching.length - shown.length} more.</p>
        )}
      </div>
    </>
  );
}
