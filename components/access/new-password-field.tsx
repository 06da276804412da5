'use client';

import { useState, type ReactNode } from 'react';
import { FormField } from '@/components/ui/form-fields';
import { Input } from '@/components/ui/input';

interface Props {
  label?: string;
  hint?: string;
}

/** It can be shown, which catches a typing mistake better than typing it twice. */
export function NewPasswordField({ label = 'Password', hint = '' }: Props): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <FormField name="password" label={label} hint={`At least 10 characters. ${hint}`}>
      {({ value, onChange, ...control }) => (
        <span className="relative block">
          <Input
            {...control}
            name="password"
            type={shown ? 'text' : 'password'}
            autoComplete="new-password"
            className="pr-12"
            value={value}
            onChange={(event) => onChange(event.target.value)}
          />
          {/* After the box, so that Tab from the field before lands in the box. */}
          <button
            type="button"
            className="text-muted hover:text-ink absolute inset-y-0 right-0 rounded-md px-2.5 text-xs"
            onClick={() => setShown(!shown)}
          >
            {shown ? 'Hide' : 'Show'}
          </button>
        </span>
      )}
    </FormField>
  );
}
