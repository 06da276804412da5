'use client';

import { useId, type ReactNode } from 'react';
import { cn } from './cn';

export interface ControlProps {
  id: string;
  'aria-invalid': true | undefined;
  'aria-describedby': string | undefined;
}

export interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: string;
  /** The path under which the server reports this field's errors. */
  name?: string;
  /** For several controls under one label. */
  group?: boolean;
  /** Shown at the end of the label's line. */
  aside?: ReactNode;
  className?: string;
}

/** A label, a control, and under it what is allowed or what is wrong. */
export function Field(
  props: FieldProps & { children: (control: ControlProps) => ReactNode },
): ReactNode {
  const { label, hint, error, name, group, aside, className, children } = props;
  const id = useId();
  const note = error ?? hint;
  const describedBy = note ? `${id}-note` : undefined;
  const Label = group ? 'span' : 'label';
  return (
    <div
      data-field={name}
      className={cn('flex min-w-0 flex-col gap-1.5', className)}
      {...(group && {
        role: 'group',
        'aria-labelledby': `${id}-label`,
        'aria-describedby': describedBy,
      })}
    >
      <div className="flex items-center justify-between gap-2">
        <Label id={`${id}-label`} htmlFor={group ? undefined : id} className="font-medium">
          {label}
        </Label>
        {aside}
      </div>
      {children({ id, 'aria-invalid': error ? true : undefined, 'aria-describedby': describedBy })}
      {note && (
        <p
          id={describedBy}
          className={cn('text-xs wrap-anywhere', error ? 'text-danger' : 'text-muted')}
        >
          {note}
        </p>
      )}
    </div>
  );
}
