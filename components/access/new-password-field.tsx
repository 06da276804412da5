'use client';

import { useState, type ReactNode } from 'react';
import { TextField } from '@/components/ui/form-fields';

interface Props {
  label?: string;
  hint?: string;
}

/** It can be shown, which catches a typing mistake better than typing it twice. */
export function NewPasswordField({ label = 'Password', hint = '' }: Props): ReactNode {
  const [shown, setShown] = useState(false);
  const toggle = (
    <button
      type="button"
      className="text-muted hover:text-ink text-xs"
      onClick={() => setShown(!shown)}
    >
      {shown ? 'Hide' : 'Show'}
    </button>
  );
  return (
    <TextField
      name="password"
      label={label}
      type={shown ? 'text' : 'password'}
      autoComplete="new-password"
      hint={`At least 10 characters. ${hint}`}
      aside={toggle}
    />
  );
}
