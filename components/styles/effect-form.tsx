'use client';

import { ArrowDown, ArrowUp, Copy, Pause, Play, Trash2 } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { IconButton } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import type { EffectData, FieldHint } from '@/lib/images/effects/field-hint';
import { runsScript, withoutUnusedScript } from '@/lib/images/text/script/script-guard';
import { describeEffect, scriptPermission, useEditorScope } from './editor-scope';
import { EffectField } from './effect-field';
import type { Stop } from './style-preview';
import type { EffectList, Row } from './use-effect-list';
import type { Report } from './use-preview';

interface Props {
  list: EffectList;
  row: Row;
  report: Report;
  stop: Stop;
  onStop(stop: Stop): void;
}

function shownFields(hints: FieldHint[], effect: EffectData): FieldHint[] {
  const valueOf = (name: string) =>
    effect[name] ?? hints.find((hint) => hint.name === name)?.default;
  return hints.filter(
    ({ showWhen }) => !showWhen || showWhen.oneOf.includes(valueOf(showWhen.field) ?? null),
  );
}

/** The selected effect's form, built from its field hints. */
export function EffectForm({ list, row: { key, effect }, report, stop, onStop }: Props): ReactNode {
  const scope = useEditorScope();
  const { label, description, fields } = describeEffect(scope, effect.type);
  const index = list.rows.findIndex((row) => row.key === key);
  const shown = shownFields(fields, effect);
  const errorsOf = (name: string) =>
    report.errors.filter(({ field }) => field.split('.')[0] === name);
  const placed = shown.flatMap(({ name }) => errorsOf(name));
  const unplaced = report.errors.filter((error) => !placed.includes(error));

  function remove({ currentTarget }: MouseEvent<HTMLElement>): void {
    // The button goes with the last effect, and Ctrl+Z needs the focus to stay in the editor.
    if (list.rows.length === 1) currentTarget.closest('section')?.focus();
    list.remove(key);
  }

  return (
    <>
      <div className="flex h-[49px] shrink-0 items-center border-b pr-2 pl-4">
        <h2 className="min-w-0 flex-1 truncate font-semibold">{label}</h2>
        <IconButton
          size="sm"
          label="Duplicate the effect"
          disabledReason={runsScript(effect) && !scope.mayScript && scriptPermission}
          onClick={() =>
            list.add(scope.mayScript ? effect : withoutUnusedScript(effect), index + 1)
          }
        >
          <Copy />
        </IconButton>
        <IconButton size="sm" label="Remove the effect" onClick={remove}>
          <Trash2 />
        </IconButton>
        <Menu label="More for this effect">
          <MenuItem disabled={index === 0} onSelect={() => list.move(index, index - 1)}>
            <ArrowUp /> Move up
          </MenuItem>
          <MenuItem
            disabled={index === list.rows.length - 1}
            onSelect={() => list.move(index, index + 1)}
          >
            <ArrowDown /> Move down
          </MenuItem>
          <MenuItem onSelect={() => onStop(stop === key ? undefined : key)}>
            {stop === key ? <Play /> : <Pause />}
            {stop === key ? 'Preview all effects' : 'Stop the preview here'}
          </MenuItem>
        </Menu>
      </div>
      <div key={key} className="relative min-h-0 space-y-4 overflow-y-auto p-4">
        <p className="text-muted">{description}</p>
        {effect.enabled === false && (
          <Alert>
            This effect is switched off.
            {report.errors.length > 0 && ' It has to be mended before it can run again.'}
          </Alert>
        )}
        {unplaced.map(({ field, message }, at) => (
          <Alert key={at} tone="danger">
            {field ? `${field}: ${message}` : message}
          </Alert>
        ))}
        <div className="grid grid-cols-2 gap-x-3 gap-y-4">
          {shown.map((hint) => (
            <EffectField
              key={hint.name}
              hint={hint}
              effect={effect}
              errors={errorsOf(hint.name).map(({ message }) => message)}
              onChange={(changes) => list.change(key, changes)}
            />
          ))}
        </div>
      </div>
      <div className="mt-auto space-y-2 border-t p-2 empty:hidden">
        {[...new Set(report.warnings)].map((warning) => (
          <Alert key={warning} tone="warning">
            {warning}
          </Alert>
        ))}
      </div>
    </>
  );
}
