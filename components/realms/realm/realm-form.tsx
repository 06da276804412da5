'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { useConfigActions } from '@/components/config/config-actions';
import type { VariableInfo } from '@/components/realms/variable-display';
import { Alert } from '@/components/ui/alert';
import { CheckboxList } from '@/components/ui/checkbox-list';
import { Form, FormActions } from '@/components/ui/form';
import { CheckboxField, FormField, MachineNameField, TextField } from '@/components/ui/form-fields';
import type { Option } from '@/components/ui/input';
import { useActionForm } from '@/components/ui/use-action-form';
import type { ConfigEntry } from '@/lib/config/kind';
import { readTypedNumber } from '@/lib/platform/schemas';
import { realmHref } from '@/lib/realms/links';
import type { RealmRow } from '@/lib/realms/overview/realms';
import type { RealmDocument } from '@/lib/realms/schemas';
import { defaultWeight, globalRealm } from '@/lib/realms/stack';
import { StackPreview } from './stack-preview';

interface Props {
  /** Without it, the form creates a realm. */
  entry?: ConfigEntry<RealmDocument>;
  stack: readonly RealmRow[];
  variables: readonly VariableInfo[];
  /** Why the viewer may not change it. */
  readOnly?: string;
}

function ListField(props: {
  name: string;
  label: string;
  hint: string;
  options: readonly Option[];
}): ReactNode {
  const { options, ...field } = props;
  return (
    <FormField<string[]> group {...field} className="ml-2 border-l pl-4">
      {({ value, onChange }) => (
        <CheckboxList className="sm:grid-cols-2" {...{ options, value, onChange }} />
      )}
    </FormField>
  );
}

export function RealmForm({ entry, stack, variables, readOnly }: Props): ReactNode {
  const { save } = useConfigActions();
  const router = useRouter();
  const stored: RealmDocument = entry?.data ?? { label: '', weight: defaultWeight };
  const form = useActionForm({
    values: {
      name: entry?.name ?? '',
      label: stored.label,
      weight: String(stored.weight),
      isUnion: stored.union !== undefined,
      union: stored.union ?? [],
      isLimited: stored.variables !== undefined,
      variables: stored.variables ?? [],
    },
    version: entry?.version,
    submit({ name, label, weight, ...typed }, version) {
      const data = {
        label,
        weight: weight.trim() || stored.weight,
        union: typed.isUnion ? typed.union : undefined,
        variables: typed.isLimited ? typed.variables : undefined,
      };
      return save({ kind: 'realm', name, data, version: entry ? version : null });
    },
    success: entry ? 'Saved' : 'Created the realm',
    onSuccess: ({ name }: { name: string }) => (entry ? undefined : router.push(realmHref(name))),
  });
  const [name, label, weight, isUnion, union, isLimited] = useWatch({
    control: form.control,
    name: ['name', 'label', 'weight', 'isUnion', 'union', 'isLimited'],
  });
  const others = stack.filter((realm) => realm.name !== entry?.name);
  const isBuiltIn = stack.some((realm) => realm.name === entry?.name && realm.builtIn);
  const isGlobal = entry?.name === globalRealm;
  const typedWeight = readTypedNumber(weight);
  const placed = {
    name,
    label: label || 'This realm',
    weight: typeof typedWeight === 'number' ? typedWeight : stored.weight,
  };
  const members = others
    .filter((realm) => realm.name !== globalRealm)
    .map((realm) => ({ value: realm.name, label: realm.label }));
  return (
    <Form form={form} readOnly={Boolean(readOnly)}>
      {readOnly && <Alert>{readOnly}</Alert>}
      <TextField name="label" label="Label" placeholder="Country" />
      {!entry && (
        <MachineNameField hint="Its name in a context, as in ?country=spain. It cannot be changed later." />
      )}
      <div className="grid items-start gap-4 sm:grid-cols-2">
        <TextField
          name="weight"
          label="Weight"
          disabled={isGlobal}
          hint={
            isGlobal
              ? 'The defaults always weigh 0.'
              : 'Where two realms override a variable, the heavier wins.'
          }
        />
        <StackPreview realm={placed} others={others} />
      </div>
      {!isBuiltIn && (
        <CheckboxField
          name="isUnion"
          label="A union of other realms"
          hint="It is active only while every member is."
        />
      )}
      {!isBuiltIn && isUnion && (
        <ListField
          name="union"
          label="Members"
          options={members}
          hint={
            union.length > 1
              ? `Its keys are ${union.join(':')}.`
              : 'Tick two or more, in the order of their keys.'
          }
        />
      )}
      {!isGlobal && <CheckboxField name="isLimited" label="Override only some variables" />}
      {isLimited && (
        <ListField
          name="variables"
          label="Variables it can override"
          options={variables.map((each) => ({ value: each.name, label: each.label }))}
          hint="A variable taken off the list keeps its stored values, inactive."
        />
      )}
      {!readOnly && <FormActions label={entry ? 'Save' : 'Create'} />}
    </Form>
  );
}
