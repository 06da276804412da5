'use client';

import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { inGroups, type VariableInfo } from '@/components/realms/variable-display';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { formatCount } from '@/components/ui/format';
import { SearchInput } from '@/components/ui/input';
import { useSaveShortcut } from '@/components/ui/save-shortcut';
import type { LayerSettings } from '@/lib/realms/layer-settings';
import { searchFor } from '@/lib/realms/overview/browse';
import type { ChangeLayer } from './layer-change';
import { LayerFailure } from './layer-failure';
import { SettingRow } from './setting-row';
import { useLayerEdits } from './use-layer-edits';

interface Props {
  layer: LayerSettings;
  variables: readonly VariableInfo[];
  change: ChangeLayer;
}

/** Every variable that a layer can override. Give it a `key`, so that edits stay with their layer. */
export function SettingsForm({ layer, variables, change }: Props): ReactNode {
  const settings = new Map(layer.settings.map((setting) => [setting.variable, setting]));
  const offered = variables.flatMap((variable) => {
    const setting = settings.get(variable.name);
    const isOffered = setting && (setting.overridable || setting.override !== undefined);
    return isOffered ? [{ ...setting, variable }] : [];
  });
  const editor = useLayerEdits(layer, offered, change);
  const { edited, errors, busy } = editor;
  const id = useId();
  const saveOnShortcut = useSaveShortcut(id, edited.size > 0);
  const form = useRef<HTMLFormElement>(null);
  const [search, setSearch] = useState('');
  const [saves, setSaves] = useState(0);
  useEffect(() => {
    if (!busy) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [busy, saves]);

  const matches = searchFor(search);
  const shown = offered.filter(
    ({ variable: { name, label, group } }) => edited.has(name) || matches(name, label, group),
  );
  const rows = shown.map((field) => ({ ...field.variable, field }));

  return (
    <form
      id={id}
      ref={form}
      aria-label="Settings"
      method="post"
      noValidate
      className="@container"
      onKeyDown={saveOnShortcut}
      onSubmit={(event) => {
        event.preventDefault();
        // The file picker's dialog has forms of its own, whose events React passes on.
        if (event.target !== event.currentTarget || !layer.editable) return;
        setSaves(saves + 1);
        editor.save();
      }}
    >
      {offered.length > 15 && (
        <div className="border-b px-4 py-3">
          <SearchInput
            label="Find a setting"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </div>
      )}
      <div className="divide-y">
        {inGroups(rows).map(([group, members]) => (
          <div key={group} className="divide-y">
            {group && (
              <h3 className="bg-canvas text-muted px-4 py-1.5 text-xs font-medium wrap-anywhere">
                {group}
              </h3>
            )}
            {members.map(({ name, field }) => (
              <SettingRow key={name} {...{ field, editor, layer }} />
            ))}
          </div>
        ))}
        {shown.length === 0 && search && <p className="text-muted p-4">No setting matches.</p>}
        {offered.length < variables.length && (
          <p className="text-muted px-4 py-3 text-xs">
            This realm cannot override{' '}
            {formatCount(variables.length - offered.length, 'other variable')}.
          </p>
        )}
      </div>
      {layer.editable && offered.length > 0 && (
        <div
          className={cn(
            'bg-surface space-y-3 rounded-b-lg border-t px-4 py-3',
            edited.size > 0 && 'sticky bottom-0 z-10',
          )}
        >
          {errors.size > 0 && <Alert tone="danger">Check the marked fields.</Alert>}
          <LayerFailure editor={editor} />
          <div className="flex items-center justify-end gap-2">
            {edited.size > 0 && (
              <>
                <span className="text-muted text-xs">Unsaved changes</span>
                <Button onClick={() => editor.discard()}>Discard</Button>
              </>
            )}
            <Button type="submit" variant="primary" busy={busy}>
              Save
            </Button>
          </div>
        </div>
      )}
    </form>
  );
}
