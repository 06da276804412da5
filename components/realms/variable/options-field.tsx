'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { FormField } from '@/components/ui/form-fields';
import { Input } from '@/components/ui/input';
import type { SelectOption } from '@/lib/realms/variable-types';

export interface OptionRow {
  value: string;
  label: string;
}

export function toRows(options: readonly SelectOption[] = ['']): OptionRow[] {
  return options.map((option) =>
    typeof option === 'string' ? { value: option, label: '' } : option,
  );
}

/** Blank rows are left out. */
export function toOptions(rows: readonly OptionRow[]): SelectOption[] {
  return rows
    .map(({ value, label }) => ({ value: value.trim(), label: label.trim() }))
    .filter(({ value, label }) => value || label)
    .map((row) => (row.value && row.label ? row : row.value || row.label));
}

export function OptionsField(): ReactNode {
  return (
    <FormField<OptionRow[]>
      group
      name="options"
      label="Options"
      hint="Apps get the value. People see the label, if there is one."
    >
      {({ value: rows, onChange }) => (
        <div className="space-y-2">
          {rows.map((row, index) => (
            <div key={index} className="flex gap-2">
              {(['value', 'label'] as const).map((part) => (
                <Input
                  key={part}
                  aria-label={`Option ${index + 1}: ${part}`}
                  placeholder={part === 'value' ? 'Value' : 'Label'}
                  value={row[part]}
                  onChange={(event) =>
                    onChange(rows.with(index, { ...row, [part]: event.target.value }))
                  }
                />
              ))}
              <IconButton
                label={`Remove option ${index + 1}`}
                onClick={() => onChange(rows.toSpliced(index, 1))}
              >
                <X />
              </IconButton>
            </div>
          ))}
          <Button size="sm" onClick={() => onChange([...rows, ...toRows()])}>
            <Plus /> Add an option
          </Button>
        </div>
      )}
    </FormField>
  );
}
