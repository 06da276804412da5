'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { FormField } from '@/components/ui/form-fields';
import { Select, type Option } from '@/components/ui/input';

interface Props {
  name: string;
  options: Option[];
  hint?: string;
}

/** Any number of image styles. Their order means nothing: a set is sorted by real width. */
export function StylesField({ name, options, hint }: Props): ReactNode {
  return (
    <FormField<string[]> name={name} label="Image styles" hint={hint}>
      {({ value, onChange, ...control }) => (
        <>
          {value.length > 0 && (
            <ul className="flex flex-wrap gap-1.5">
              {value.map((style) => {
                const label = options.find((option) => option.value === style)?.label ?? style;
                return (
                  <li key={style} className="bg-subtle flex min-w-0 items-center rounded-md pl-2">
                    <span className="truncate text-xs">{label}</span>
                    <IconButton
                      size="sm"
                      label={`Remove ${label}`}
                      onClick={() => {
                        onChange(value.filter((other) => other !== style));
                        document.getElementById(control.id)?.focus();
                      }}
                    >
                      <X />
                    </IconButton>
                  </li>
                );
              })}
            </ul>
          )}
          <Select
            {...control}
            value=""
            onChange={(event) => onChange([...value, event.target.value])}
            options={[
              { value: '', label: 'Add a style…' },
              ...options.filter((option) => !value.includes(option.value)),
            ]}
          />
        </>
      )}
    </FormField>
  );
}
