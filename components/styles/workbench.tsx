'use client';

import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { EffectForm } from './effect-form';
import { EffectRows } from './effect-rows';
import type { Scene } from './scene-picker';
import { stopIndex, StylePreview, type Stop } from './style-preview';
import { useEffectList } from './use-effect-list';
import { usePreview } from './use-preview';

interface Props {
  name: string;
  label: string;
  effects: EffectData[];
  onChange(effects: EffectData[]): void;
  scene: Scene;
  toolbar: ReactNode;
}

/** The effect list, the selected effect's form and the live preview, side by side. */
export function Workbench({ name, label, effects, onChange, scene, toolbar }: Props): ReactNode {
  const list = useEffectList(effects, onChange);
  const [stop, setStop] = useState<Stop>();
  const stopAfter = stopIndex(list, stop);
  const preview = usePreview({ name, label, rows: list.rows, stopAfter, ...scene });
  const { selected } = list;
  if (stop !== undefined && stopAfter === undefined) setStop(undefined);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { target, currentTarget, key } = event;
    // Dialogs and menus pass their events on to here.
    if (!(target instanceof HTMLElement) || !currentTarget.contains(target)) return;
    // A save changes live images, which Enter after a number should not do.
    if (key === 'Enter' && target.matches('input')) event.preventDefault();
    const hasOwnUndo = target.matches('input:not([type]), textarea, [contenteditable]');
    if (key.toLowerCase() !== 'z' || !(event.metaKey || event.ctrlKey) || hasOwnUndo) return;
    event.preventDefault();
    (event.shiftKey ? list.redo : list.undo)?.();
  }

  return (
    // It takes the focus when the picture is clicked, so that the shortcuts keep working.
    <div tabIndex={-1} onKeyDown={onKeyDown} className="@container outline-none">
      <div className="flex flex-col overflow-clip rounded-lg border @4xl:h-[calc(100dvh-12.5rem)] @4xl:min-h-120 @4xl:flex-row">
        {/* The margin keeps a focused field clear of the picture, where that lies above it. */}
        <div className="grid shrink-0 @max-4xl:border-t @max-4xl:**:scroll-mt-[calc(34svh+4rem)] @xl:grid-cols-[14rem_minmax(0,1fr)] @4xl:grid-cols-[13.5rem_18.5rem] @4xl:grid-rows-1 @4xl:border-r @7xl:grid-cols-[16rem_23rem]">
          <EffectRows
            list={list}
            reportOf={preview.reportOf}
            stopAfter={stopAfter}
            className="@xl:border-r"
          />
          <section
            aria-label="Selected effect"
            tabIndex={-1}
            className="flex min-w-0 flex-col outline-none @max-xl:border-t"
          >
            {selected ? (
              <EffectForm
                {...{ list, stop }}
                row={selected}
                report={preview.reportOf(selected.key)}
                onStop={setStop}
              />
            ) : (
              <p className="text-muted m-auto max-w-60 p-6 text-center">
                A style is a list of effects, each applied to the result of the one before. Add the
                first.
              </p>
            )}
          </section>
        </div>
        <StylePreview {...{ list, preview, stop, toolbar }} onStop={setStop} />
      </div>
    </div>
  );
}
