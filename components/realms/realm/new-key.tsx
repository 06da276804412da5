'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { z } from 'zod';
import { toLanguageTag } from '@/components/realms/language-name';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Dialog, useDialog } from '@/components/ui/dialog';
import { Form, FormActions } from '@/components/ui/form';
import { MachineNameField, SelectField, TextField } from '@/components/ui/form-fields';
import { refuseField, useActionForm } from '@/components/ui/use-action-form';
import type { Action } from '@/lib/http/action';
import { describeKeys, normalizeAxisKey } from '@/lib/realms/keys';
import type { saveLayer } from '@/lib/realms/write-layers';

interface Props {
  realm: string;
  axes: readonly string[];
  save: Action<z.input<typeof saveLayer.input>>;
}

const fieldOf = (index: number): string => `parts.${index}`;

/** A union's key is asked for member by member. */
function PartField({ axes, index }: { axes: readonly string[]; index: number }): ReactNode {
  const { sites } = useViewer();
  const axis = axes[index] ?? '';
  const field = { name: fieldOf(index), label: axes.length > 1 ? `Key of ${axis}` : 'Key' };
  if (axis === 'site') {
    const options = sites.map(({ name, label }) => ({ value: name, label }));
    return <SelectField {...field} options={[{ value: '', label: 'Choose…' }, ...options]} />;
  }
  const hint = `Use ${describeKeys([axis])}.`;
  if (axes.length > 1 || axis === 'language') return <TextField mono {...field} hint={hint} />;
  return <MachineNameField fromOptional {...field} hint={hint} />;
}

function NewKeyForm({ realm, axes, save }: Props): ReactNode {
  const { site } = useViewer();
  const form = useActionForm({
    values: { label: '', parts: axes.map((axis) => (axis === 'site' ? (site ?? '') : '')) },
    async submit({ label, parts: typed }) {
      const parts = axes.map((axis, index) => {
        const text = typed[index] ?? '';
        return normalizeAxisKey(axis, axis === 'language' ? toLanguageTag(text) : text);
      });
      const wrong = parts.indexOf(undefined);
      if (wrong !== -1) {
        const rule = `Must be ${describeKeys(axes.slice(wrong, wrong + 1))}.`;
        return refuseField(fieldOf(wrong), typed[wrong]?.trim() ? rule : 'This is required.');
      }
      const result = await save({ realm, label, key: parts.join(':'), values: {}, version: null });
      if (result.ok || result.problem.code !== 'name_taken') return result;
      return refuseField(fieldOf(axes.length - 1), result.problem.detail);
    },
    success: 'Added the key',
    onSuccess: useDialog()?.close,
  });
  return (
    <Form form={form}>
      <TextField name="label" label="Label" hint="Optional." />
      {axes.map((axis, index) => (
        <PartField key={axis} {...{ axes, index }} />
      ))}
      <FormActions label="Add" />
    </Form>
  );
}

export function NewKey(props: Props): ReactNode {
  const trigger = (
    <Button>
      <Plus /> Add a key
    </Button>
  );
  return (
    <Dialog size="sm" title={`Add a key to ${props.realm}`} trigger={trigger}>
      <NewKeyForm {...props} />
    </Dialog>
  );
}
