'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useController, useFieldArray } from 'react-hook-form';
import { Button, IconButton } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input, Select, Textarea } from '@/components/ui/input';
import { fieldKinds, type FieldRow } from './field-rows';

const kinds = Object.entries(fieldKinds).map(([value, label]) => ({ value, label }));
const answers = [
  { value: 'false', label: 'No' },
  { value: 'true', label: 'Yes' },
];

function PlainField({ index, onRemove }: { index: number; onRemove(): void }): ReactNode {
  const { field, fieldState } = useController<{ fields: FieldRow[] }, `fields.${number}`>({
    name: `fields.${index}`,
  });
  const row = field.value;
  const which = row.name || `field ${index + 1}`;
  const bind = (key: keyof FieldRow, label: string) => ({
    'aria-label': label,
    value: row[key],
    onChange: ({ target }: { target: { value: string } }) =>
      field.onChange({ ...row, [key]: target.value }),
  });
  const value = { ...bind('text', `Value of ${which}`), 'aria-invalid': fieldState.invalid };
  return (
    <li data-field={field.name} className="space-y-2 p-3 pl-4">
      <div className="flex gap-2">
        <Input
          {...bind('name', `Name of field ${index + 1}`)}
          placeholder="name"
          spellCheck={false}
          className="font-mono text-xs"
        />
        <Select {...bind('kind', `Kind of ${which}`)} options={kinds} className="w-28 shrink-0" />
        <IconButton label={`Remove ${which}`} onClick={onRemove}>
          <X />
        </IconButton>
      </div>
      <div className="pr-10">
        {row.kind === 'boolean' ? (
          <Select {...value} options={answers} />
        ) : (
          <Textarea {...value} rows={1} className="min-h-8 py-1.25" />
        )}
      </div>
      {fieldState.error && <p className="text-danger text-xs">{fieldState.error.message}</p>}
    </li>
  );
}

export function PlainFields({ readOnly }: { readOnly: boolean }): ReactNode {
  const { fields, append, remove } = useFieldArray<{ fields: FieldRow[] }>({ name: 'fields' });
  const add = (
    <Button onClick={() => append({ name: '', kind: 'text', text: '' })}>
      <Plus /> Add a field
    </Button>
  );
  return (
    <Card
      flush
      title="Fields"
      description="Values that captions can draw."
      actions={!readOnly && add}
    >
      {fields.length > 0 && (
        <fieldset disabled={readOnly} className="min-w-0">
          <ul className="divide-y">
            {fields.map(({ id }, index) => (
              <PlainField key={id} index={index} onRemove={() => remove(index)} />
            ))}
          </ul>
        </fieldset>
      )}
    </Card>
  );
}
