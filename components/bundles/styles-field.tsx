'use client';

import { Plus, X } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { FormField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { Popover } from '@/components/ui/popover';
import { SearchList } from '@/components/ui/search-list';

interface Props {
  name: string;
  options: Option[];
  hint?: string;
}

/** Any number of image styles. Their order means nothing: a set is sorted by real width. */
export function StylesField({ name, options, hint }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const addButton = useRef<HTMLButtonElement>(null);
  const labelOf = (style: string) => options.find(({ value }) => value === style)?.label ?? style;
  const trigger = (
    <Button ref={addButton} size="sm">
      <Plus /> Add a style
    </Button>
  );
  return (
    <FormField<string[]> group name={name} label="Image styles" hint={hint}>
      {({ value, onChange }) => (
        <div className="flex flex-wrap gap-1.5">
          {value.map((style) => (
            <span key={style} className="bg-subtle flex min-w-0 items-center rounded-md pl-2">
              <span className="truncate text-xs">{labelOf(style)}</span>
              <IconButton
                size="sm"
                label={`Remove ${labelOf(style)}`}
                onClick={() => {
                  onChange(value.filter((other) => other !== style));
                  addButton.current?.focus();
                }}
              >
                <X />
              </IconButton>
            </span>
          ))}
          <Popover
            label="Add a style"
            className="p-0"
            {...{ trigger, open }}
            onOpenChange={setOpen}
          >
            <SearchList
              label="Find a style"
              choices={options.filter((option) => !value.includes(option.value))}
              onChoose={(style) => {
                onChange([...value, style]);
                setOpen(false);
              }}
            />
          </Popover>
        </div>
      )}
    </FormField>
  );
}
