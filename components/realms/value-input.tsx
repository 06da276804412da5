'use client';

import type { ReactNode } from 'react';
import { MediaPicker } from '@/components/media/media-picker';
import { ColorInput } from '@/components/ui/color-input';
import type { Bound } from '@/components/ui/form-fields';
import { Input, Select, Switch, Textarea } from '@/components/ui/input';
import { optionLabel, optionValue, type ValueRule } from '@/lib/realms/variable-types';

const inputModes = { url: 'url', email: 'email' } as const;

interface Props extends Bound<string> {
  rule: ValueRule;
  /** The site whose files are offered; null for a value that all sites share. */
  site: string | null;
}

/** The control for a variable's type. It holds text, which `readTypedValue` turns into a value. */
export function ValueInput(props: Props): ReactNode {
  const { rule, site, value, onChange, ...control } = props;
  const typed = {
    ...control,
    value,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  switch (rule.type) {
    case 'text':
      return <Textarea dir="auto" {...typed} />;
    case 'json':
      return <Textarea className="font-mono text-xs" spellCheck={false} {...typed} />;
    case 'color':
      return <ColorInput {...control} value={value} onChange={onChange} />;
    case 'file':
      return (
        <MediaPicker {...control} site={site} value={value} onChange={(uri) => onChange(uri)} />
      );
    case 'boolean':
      return (
        <span className="flex h-8 items-center gap-2">
          <Switch
            {...control}
            checked={value === 'true'}
            onChange={(event) => onChange(String(event.target.checked))}
          />
          <span aria-hidden>{value === 'true' ? 'On' : 'Off'}</span>
        </span>
      );
    case 'select': {
      const options = (rule.options ?? []).map((option) => ({
        value: optionValue(option),
        label: optionLabel(option),
      }));
      const isListed = options.some((option) => option.value === value);
      return (
        <Select
          {...typed}
          options={isListed ? options : [{ value, label: 'Choose…' }, ...options]}
        />
      );
    }
    case 'url':
    case 'email':
      return <Input inputMode={inputModes[rule.type]} spellCheck={false} {...typed} />;
    default:
      return <Input dir="auto" {...typed} />;
  }
}
