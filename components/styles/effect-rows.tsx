'use client';

import {
  closestCenter,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Active,
  type Announcements,
  type Modifier,
} from '@dnd-kit/core';
import {
  SortableContext,
  sortableKeyboardCoordinates,
  verticalListSortingStrategy,
} from '@dnd-kit/sortable';
import { Redo2, Undo2 } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { AddEffect } from './add-effect';
import { EffectRow, sortableId } from './effect-row';
import type { EffectList } from './use-effect-list';
import type { Report } from './use-preview';

interface Props {
  list: EffectList;
  reportOf(key: number): Report;
  stopAfter: number | undefined;
  className?: string;
}

const upAndDown: Modifier = ({ transform }) => ({ ...transform, x: 0 });

export function EffectRows({ list, reportOf, stopAfter, className }: Props): ReactNode {
  const ids = list.rows.map(sortableId);
  const sensors = useSensors(
    useSensor(PointerSensor, { activationConstraint: { distance: 3 } }),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates }),
  );
  const indexOf = ({ id }: Pick<Active, 'id'>): number => ids.indexOf(String(id));
  const place = (active: Active, over: Pick<Active, 'id'> | null): string =>
    `${String(active.data.current?.label)} is at place ${indexOf(over ?? active) + 1} of ${ids.length}.`;
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up. ${place(active, null)}`,
    onDragOver: ({ active, over }) => place(active, over),
    onDragEnd: ({ active, over }) => `Dropped. ${place(active, over)}`,
    onDragCancel: ({ active }) => `Cancelled. ${place(active, null)}`,
  };

  return (
    <section aria-label="Effects" className={cn('flex min-w-0 flex-col', className)}>
      <div className="flex h-[49px] shrink-0 items-center border-b pr-2 pl-4">
        <h2 className="flex-1 font-semibold">Effects</h2>
        <IconButton size="sm" label="Undo" disabled={!list.undo} onClick={list.undo}>
          <Undo2 />
        </IconButton>
        <IconButton size="sm" label="Redo" disabled={!list.redo} onClick={list.redo}>
          <Redo2 />
        </IconButton>
      </div>
      <div className="min-h-0 space-y-2 overflow-y-auto p-2">
        <DndContext
          id={useId()}
          sensors={sensors}
          modifiers={[upAndDown]}
          collisionDetection={closestCenter}
          accessibility={{ announcements }}
          onDragEnd={({ active, over }) => {
            if (over && over.id !== active.id) list.move(indexOf(active), indexOf(over));
          }}
        >
          <SortableContext items={ids} strategy={verticalListSortingStrategy}>
            <ol className="space-y-0.5 empty:hidden">
              {list.rows.map((row, index) => (
                <EffectRow
                  key={row.key}
                  list={list}
                  row={row}
                  report={reportOf(row.key)}
                  stopsHere={index === stopAfter}
                />
              ))}
            </ol>
          </SortableContext>
        </DndContext>
        <AddEffect onAdd={list.add} />
      </div>
    </section>
  );
}
