'use client';

import type { ReactNode } from 'react';
import { Select } from '@/components/ui/input';
import { isTextEffect, keepsPlaces, placeText } from '@/lib/images/text/place-text';
import { describeEffect, useEditorScope } from './editor-scope';
import { PreviewPane } from './preview-pane';
import type { EffectList } from './use-effect-list';
import type { LivePreview } from './use-preview';

/** Where the preview stops: after the row with this key, before all, or at the end. */
export type Stop = number | 'original' | undefined;

export function stopIndex({ rows }: EffectList, stop: Stop): number | undefined {
  if (stop === 'original') return -1;
  const index = rows.findIndex(({ key }) => key === stop);
  return index < 0 ? undefined : index;
}

interface Props {
  list: EffectList;
  preview: LivePreview;
  stop: Stop;
  onStop(stop: Stop): void;
  toolbar: ReactNode;
}

/** The preview, with what ties it to the effect list: stopping, placing text, and blame. */
export function StylePreview({ list, preview, stop, onStop, toolbar }: Props): ReactNode {
  const scope = useEditorScope();
  const { rows, selected } = list;
  const last = stopIndex(list, stop);
  const shown = rows.slice(0, (last ?? rows.length) + 1);
  const labelOf = (type: string): string => describeEffect(scope, type).label;

  const text = selected && isTextEffect(selected.effect) && selected.effect.enabled !== false;
  const index = shown.findIndex(({ key }) => key === selected?.key);
  const unmoved = shown
    .slice(index + 1)
    .every(({ effect }) => keepsPlaces(effect, describeEffect(scope, effect.type).group));
  const placing = text && index >= 0 && unmoved ? selected : undefined;
  const hint = placing
    ? 'Click or drag to place the text'
    : text && (
        <button type="button" className="link" onClick={() => onStop(selected.key)}>
          Stop after this effect to place its text
        </button>
      );

  const culprit = shown.find(
    ({ key, effect }) => effect.enabled !== false && preview.reportOf(key).errors.length > 0,
  );
  const error = culprit && preview.reportOf(culprit.key).errors[0];
  const wrongField =
    culprit &&
    describeEffect(scope, culprit.effect.type).fields.find(({ name }) => name === error?.field);
  const blame = culprit && (
    <>
      <button
        type="button"
        className="font-medium underline"
        onClick={() => list.select(culprit.key)}
      >
        {labelOf(culprit.effect.type)}
      </button>
      {wrongField && `, ${wrongField.label}`}: {error?.message}
    </>
  );

  const steps = [
    { value: '', label: 'After all effects' },
    { value: 'original', label: 'Before any effect' },
    ...rows.map(({ key, effect }, at) => ({
      value: String(key),
      label: `After ${at + 1}. ${labelOf(effect.type)}`,
    })),
  ];
  return (
    <PreviewPane
      toolbar={toolbar}
      preview={preview}
      hint={hint}
      failure={preview.failure === '' ? blame : preview.failure}
      onPlace={placing && ((point) => list.change(placing.key, placeText(placing.effect, point)))}
      stepPicker={
        <Select
          aria-label="Stop the preview"
          className="w-40"
          options={steps}
          value={last === undefined ? '' : String(stop)}
          onChange={({ target: { value } }) =>
            onStop(value === 'original' ? value : value ? Number(value) : undefined)
          }
        />
      }
    />
  );
}
