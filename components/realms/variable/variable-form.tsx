'use client';

import { useRouter } from 'next/navigation';
import { useId, type ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { useConfigActions } from '@/components/config/config-actions';
import { ValueInput } from '@/components/realms/value-input';
import { Alert } from '@/components/ui/alert';
import { Form, FormActions } from '@/components/ui/form';
import { FormField, MachineNameField, TextareaField, TextField } from '@/components/ui/form-fields';
import { Select } from '@/components/ui/input';
import { refuseField, useActionForm } from '@/components/ui/use-action-form';
import type { ConfigEntry } from '@/lib/config/kind';
import { variableHref } from '@/lib/realms/links';
import type { Variable } from '@/lib/realms/schemas';
import {
  formatValue,
  readTypedValue,
  variableTypes,
  type VariableType,
} from '@/lib/realms/variable-types';
import { typeLabels } from '@/lib/realms/type-labels';
import { OptionsField, toOptions, toRows } from './options-field';

const typeOptions = variableTypes.map((value) => ({
  value,
  label: typeLabels[value],
}));
const blanks: Partial<Record<VariableType, string>> = { number: '0', boolean: 'false', json: '{}' };

/** What was typed stays, unless it was only the old type's blank or a switch could not show it. */
function carryDefault(text: string, from: VariableType, to: VariableType): string {
  if (to === 'boolean') {
    const reading = readTypedValue({ type: to }, text);
    return String(reading.problem === undefined && reading.value);
  }
  return text === (blanks[from] ?? '') ? (blanks[to] ?? '') : text;
}

interface Props {
  /** Without it, the form creates a variable. */
  entry?: ConfigEntry<Variable>;
  /** The headings in use. */
  groups: readonly string[];
  /** Why the viewer may not change it. */
  readOnly?: string;
}

export function VariableForm({ entry, groups, readOnly }: Props): ReactNode {
  const { save } = useConfigActions();
  const router = useRouter();
  const groupList = useId();
  const stored: Variable = entry?.data ?? { label: '', type: 'string', default: '' };
  const storedText = formatValue(stored.type, stored.default);
  const form = useActionForm({
    values: {
      name: entry?.name ?? '',
      label: stored.label,
      type: stored.type,
      options: toRows(stored.options),
      default: storedText,
      group: stored.group ?? '',
      description: stored.description ?? '',
    },
    version: entry?.version,
    async submit({ name, options: rows, default: text, ...fields }, version) {
      const { type } = fields;
      const options = type === 'select' ? toOptions(rows) : undefined;
      const untouched = text === storedText && type === stored.type;
      const reading = untouched
        ? { value: stored.default }
        : readTypedValue({ type, options }, text);
      // Text is valid JSON to the server. It refuses any other unreadable default itself.
      if (reading.problem !== undefined && type === 'json') {
        return refuseField('default', reading.problem);
      }
      const data = { ...fields, options, default: 'value' in reading ? reading.value : text };
      return save({ kind: 'variable', name, data, version: entry ? version : null });
    },
    success: entry ? 'Saved' : 'Created the variable',
    onSuccess: ({ name }: { name: string }) =>
      entry ? undefined : router.push(variableHref(name)),
  });
  const [type, rows] = useWatch({ control: form.control, name: ['type', 'options'] });

  function retype(next: VariableType): void {
    const text = carryDefault(form.getValues('default'), type, next);
    form.setValue('default', text, { shouldDirty: true });
    form.setValue('type', next, { shouldDirty: true });
    form.clearErrors(['type', 'default']);
  }

  return (
    <Form form={form} readOnly={Boolean(readOnly)}>
      {readOnly && <Alert>{readOnly}</Alert>}
      <TextField name="label" label="Label" placeholder="Site name" />
      {!entry && <MachineNameField />}
      <div className="grid gap-4 sm:grid-cols-2">
        <FormField name="type" label="Type">
          {(control) => (
            <Select
              {...control}
              options={typeOptions}
              onChange={(event) => retype(event.target.value as VariableType)}
            />
          )}
        </FormField>
        <TextField
          name="group"
          label="Group"
          list={groupList}
          hint="Its heading in settings forms."
        />
      </div>
      <datalist id={groupList}>
        {groups.map((group) => (
          <option key={group} value={group} />
        ))}
      </datalist>
      {type === 'select' && <OptionsField />}
      <FormField name="default" label="Default" hint="Applies wherever no realm overrides it.">
        {(control) => (
          <ValueInput {...control} site={null} rule={{ type, options: toOptions(rows) }} />
        )}
      </FormField>
      <TextareaField name="description" label="Description" />
      {!readOnly && <FormActions label={entry ? 'Save' : 'Create'} />}
    </Form>
  );
}
