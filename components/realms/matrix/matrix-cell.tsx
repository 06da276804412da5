'use client';

import { TriangleAlert } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { textOf, type ChangeLayer, type LayerField } from '@/components/realms/layer/layer-change';
import { LayerFailure } from '@/components/realms/layer/layer-failure';
import { SettingNotes } from '@/components/realms/layer/setting-notes';
import { useLayerEdits } from '@/components/realms/layer/use-layer-edits';
import { ValueInput } from '@/components/realms/value-input';
import { ValueView } from '@/components/realms/value-view';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Popover } from '@/components/ui/popover';
import { confirmLeaving } from '@/components/ui/unsaved-changes';
import { layerName } from '@/lib/realms/keys';
import type { LayerSettings } from '@/lib/realms/layer-settings';

interface Props {
  layer: LayerSettings;
  field: LayerField;
  change: ChangeLayer;
}

function CellEditor({ layer, field, change, close }: Props & { close(): void }): ReactNode {
  const { variable, override, inherited, overridable } = field;
  const id = useId();
  const editor = useLayerEdits(layer, [field], change, close);
  const text = editor.text(field) ?? textOf(variable, inherited?.value) ?? '';

  function save(typed: string | null): void {
    if (editor.busy) return;
    editor.edit(field, typed);
    editor.save(field);
  }

  return (
    <form
      noValidate
      className="space-y-2"
      onSubmit={(event) => {
        event.preventDefault();
        if (event.target === event.currentTarget) save(text);
      }}
    >
      <label htmlFor={id} className="block font-medium wrap-anywhere">
        {variable.label}{' '}
        <span className="text-muted font-normal">in {layer.label ?? layer.key}</span>
      </label>
      {overridable && (
        <ValueInput
          id={id}
          aria-invalid={editor.errors.has(variable.name) || undefined}
          aria-describedby={`${id}-notes`}
          rule={variable}
          site={layer.site}
          value={text}
          onChange={(typed) => editor.edit(field, typed)}
        />
      )}
      <SettingNotes id={`${id}-notes`} {...{ field, editor }} overriding={override !== undefined} />
      <LayerFailure editor={editor} />
      <div className="flex justify-end gap-2 pt-1">
        {override !== undefined && inherited && (
          <Button className="mr-auto" onClick={() => save(null)}>
            Reset
          </Button>
        )}
        <Button onClick={close}>Cancel</Button>
        {overridable && (
          <Button type="submit" variant="primary" busy={editor.busy}>
            {override === undefined ? 'Override' : 'Save'}
          </Button>
        )}
      </div>
    </form>
  );
}

function stateOf({ override, inherited, overridable, beatenBy }: LayerField): string {
  if (override === undefined && beatenBy) return 'not overridden, and a heavier layer wins';
  if (override === undefined) return overridable ? 'inherited' : 'cannot be overridden';
  if (!overridable) return 'inactive';
  if (beatenBy) return 'overridden, but a heavier layer wins';
  return inherited ? 'overridden' : 'default';
}

/** A value in the matrix. A click or Enter edits it where it stands. */
export function MatrixCell(props: Props): ReactNode {
  const { layer, field } = props;
  const { variable, override, inherited, overridable, beatenBy } = field;
  const [open, setOpen] = useState(false);
  const isOwn = override !== undefined;
  const className = cn(
    'flex h-8 w-full min-w-0 items-center gap-1.5 rounded-md px-2 text-left',
    !isOwn && 'text-muted',
    isOwn && inherited && overridable && 'bg-accent-soft text-accent-ink font-medium',
    isOwn && !overridable && 'text-muted line-through',
  );
  const content = (
    <>
      <ValueView
        rule={variable}
        value={isOwn ? override : ((beatenBy ?? inherited)?.value ?? null)}
      />
      {beatenBy && <TriangleAlert className="text-warning ml-auto size-3.5 shrink-0" />}
      <span className="sr-only">({stateOf(field)})</span>
    </>
  );
  const title = beatenBy && `${layerName(beatenBy)} is heavier, and wins.`;
  if (!layer.editable || !(overridable || isOwn))
    return <div {...{ className, title }}>{content}</div>;
  const trigger = (
    <button
      type="button"
      title={title}
      className={cn(className, 'hover:ring-line-strong hover:ring-1')}
    >
      {content}
    </button>
  );
  return (
    <Popover
      label={`${variable.label} in ${layer.key}`}
      trigger={trigger}
      open={open}
      onOpenChange={(next) => setOpen(next || !confirmLeaving())}
      className="w-88"
    >
      <CellEditor {...props} close={() => setOpen(false)} />
    </Popover>
  );
}
