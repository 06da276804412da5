'use client';

import { useId, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { ValueInput } from '@/components/realms/value-input';
import { ValueView } from '@/components/realms/value-view';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import type { LayerSettings } from '@/lib/realms/layer-settings';
import { textOf, type LayerField } from './layer-change';
import { SettingNotes } from './setting-notes';
import type { LayerEdits } from './use-layer-edits';

interface Props {
  field: LayerField;
  editor: LayerEdits;
  layer: Pick<LayerSettings, 'editable' | 'site'>;
}

/** One variable in a settings form: inherited, with Override, or overridden, with Reset. */
export function SettingRow({ field, editor, layer: { editable, site } }: Props): ReactNode {
  const { variable, override, inherited, overridable } = field;
  const id = useId();
  const text = editor.text(field);
  const overriding = text !== null;
  const shown = overriding ? override : inherited?.value;

  function toggle(): void {
    if (overriding) return editor.edit(field, null);
    flushSync(() =>
      editor.edit(field, textOf(variable, override === undefined ? shown : override)),
    );
    const control = document.getElementById(id);
    control?.focus();
    // What is typed next replaces the inherited value, as in the matrix.
    if (control instanceof HTMLInputElement) control.select();
  }

  return (
    <div
      role="group"
      aria-labelledby={`${id}-label`}
      className={cn(
        'grid gap-x-6 gap-y-2 px-4 py-3 @xl:grid-cols-[10rem_minmax(0,1fr)]',
        overriding && overridable && inherited && 'shadow-[inset_2px_0_var(--color-accent)]',
      )}
    >
      <div className="min-w-0 wrap-anywhere">
        <label id={`${id}-label`} htmlFor={id} className="font-medium">
          {variable.label}
        </label>
        <p className="text-muted font-mono text-xs">{variable.name}</p>
        {variable.description && <p className="text-muted mt-1 text-xs">{variable.description}</p>}
      </div>
      <div className="grid grid-cols-[minmax(0,1fr)_auto] content-start gap-x-2 gap-y-1.5">
        {overriding && editable && overridable ? (
          <div className="min-w-0">
            <ValueInput
              id={id}
              aria-invalid={editor.errors.has(variable.name) || undefined}
              aria-describedby={`${id}-notes`}
              rule={variable}
              site={site}
              value={text}
              onChange={(typed) => editor.edit(field, typed)}
            />
          </div>
        ) : (
          <div
            className={cn(
              'flex h-8 min-w-0 items-center rounded-md border px-2.5',
              !(overriding && overridable) && 'text-muted bg-canvas border-dashed',
              overriding && !overridable && 'line-through',
            )}
          >
            {shown !== undefined && <ValueView rule={variable} value={shown} />}
          </div>
        )}
        {editable && inherited && (
          <Button className="w-20" onClick={toggle}>
            {overriding ? 'Reset' : 'Override'}
          </Button>
        )}
        <div className="col-span-2">
          <SettingNotes id={`${id}-notes`} {...{ field, editor, overriding }} />
        </div>
      </div>
    </div>
  );
}
