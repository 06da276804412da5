'use client';

import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { useController, useFormContext, useWatch } from 'react-hook-form';
import { Field, type ControlProps, type FieldProps } from './field';
import { toMachineName } from './format';
import { Checkbox, Input, Select, Textarea } from './input';

type Named = Omit<FieldProps, 'error'> & { name: string };

export interface Bound<Value> extends ControlProps {
  value: Value;
  onChange(value: Value): void;
}

/** Binds any control to a value of the surrounding `Form`. */
export function FormField<Value = string>(
  props: Named & { children: (control: Bound<Value>) => ReactNode },
): ReactNode {
  const { field, fieldState } = useController({ name: props.name });
  return (
    <Field {...props} error={fieldState.error?.message}>
      {(control) =>
        props.children({ ...control, value: field.value as Value, onChange: field.onChange })
      }
    </Field>
  );
}

type With<Control> = Named & Omit<Control, keyof Named | keyof Bound<unknown>>;

export function TextField(props: With<ComponentProps<'input'>> & { mono?: boolean }): ReactNode {
  const { name, label, hint, aside, className, mono, ...input } = props;
  return (
    <FormField<string | undefined> {...{ name, label, hint, aside, className }}>
      {({ value, onChange, ...control }) => (
        <Input
          {...(mono && { className: 'font-mono', spellCheck: false, autoCapitalize: 'none' })}
          {...input}
          {...control}
          name={name}
          value={value ?? ''}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </FormField>
  );
}

export function TextareaField(
  props: With<ComponentProps<'textarea'>> & { mono?: boolean },
): ReactNode {
  const { name, label, hint, aside, className, mono, ...input } = props;
  return (
    <FormField<string | undefined> {...{ name, label, hint, aside, className }}>
      {({ value, onChange, ...control }) => (
        <Textarea
          {...(mono && { className: 'font-mono', spellCheck: false })}
          {...input}
          {...control}
          value={value ?? ''}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </FormField>
  );
}

export function SelectField(props: With<ComponentProps<typeof Select>>): ReactNode {
  const { name, label, hint, aside, className, ...input } = props;
  return (
    <FormField<string | undefined> {...{ name, label, hint, aside, className }}>
      {({ value, onChange, ...control }) => (
        <Select
          {...input}
          {...control}
          value={value ?? ''}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </FormField>
  );
}

export function CheckboxField(props: With<ComponentProps<'input'>>): ReactNode {
  const { name, className, ...input } = props;
  const { field, fieldState } = useController({ name });
  return (
    <div data-field={name} className={className}>
      <Checkbox
        {...input}
        checked={Boolean(field.value)}
        onChange={(event) => field.onChange(event.target.checked)}
      />
      {fieldState.error && <p className="text-danger mt-1 text-xs">{fieldState.error.message}</p>}
    </div>
  );
}

interface MachineNameProps {
  name?: string;
  label?: string;
  /** The field that it follows until it is edited. */
  from?: string;
  /** Whether that field may stay blank. */
  fromOptional?: boolean;
  hint?: ReactNode;
}

export function MachineNameField(props: MachineNameProps): ReactNode {
  const { name = 'name', label = 'Machine name', from = 'label' } = props;
  const { setValue } = useFormContext();
  const source = useWatch({ name: from }) as string | undefined;
  const [edited, setEdited] = useState(false);
  useEffect(() => {
    if (!edited) setValue(name, toMachineName(source ?? ''), { shouldValidate: true });
  }, [edited, name, setValue, source]);
  return (
    <TextField
      mono
      {...{ name, label }}
      hint={props.hint ?? 'Used in URLs and code. It cannot be changed later.'}
      data-follows={edited || props.fromOptional ? undefined : from}
      onInput={() => setEdited(true)}
    />
  );
}
