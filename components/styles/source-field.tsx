'use client';

import type { ReactNode } from 'react';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/input';
import { useEditorScope } from './editor-scope';
import type { EffectFieldProps } from './effect-field';

const firstScript = 'return `${image.width} × ${image.height}`;';

const notes: Partial<Record<string, string>> = {
  alt: 'Of the first entity that uses the file, else the file’s own, in the URL’s language.',
  title: 'Of the first entity that uses the file, else the file’s own, in the URL’s language.',
};

/** Where a text comes from. Without the permission, a script can only be switched back to. */
export function SourceField({ hint, effect, errors, onChange }: EffectFieldProps): ReactNode {
  const { mayScript, saved } = useEditorScope();
  const source = String(effect.source ?? 'text');
  const ranBefore = saved.some(
    (each) =>
      each.type === effect.type && each.source === 'script' && each.script === effect.script,
  );
  const options = (hint.kind === 'select' ? hint.options : []).map((option) =>
    option.value === 'script' && !mayScript && !ranBefore
      ? { ...option, label: `${option.label} (needs styles.dynamic_text)`, disabled: true }
      : option,
  );
  function choose(chosen: string): void {
    const starts = chosen === 'script' && mayScript && !effect.script;
    // A script that nobody wrote is not worth keeping.
    const untouched = chosen !== 'script' && effect.script === firstScript;
    onChange({
      source: chosen,
      ...(starts && { script: firstScript }),
      ...(untouched && { script: undefined }),
    });
  }
  return (
    <Field label={hint.label} hint={notes[source]} error={errors[0]} className="col-span-2">
      {(bound) => (
        <Select
          {...bound}
          options={options}
          value={source}
          onChange={({ target }) => choose(target.value)}
        />
      )}
    </Field>
  );
}
