'use client';

import { useSortable } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { CircleAlert, Eye, EyeOff, GripVertical, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { describeEffect, useEditorScope } from './editor-scope';
import { EffectIcon } from './effect-icon';
import type { EffectList, Row } from './use-effect-list';
import type { Report } from './use-preview';

interface Props {
  list: EffectList;
  row: Row;
  report: Report;
  /** The preview stops after this row. */
  stopsHere: boolean;
}

/** dnd-kit takes the id 0 for none. */
export const sortableId = ({ key }: Row): string => `effect-${key}`;

export function EffectRow({ list, row, report, stopsHere }: Props): ReactNode {
  const { key, effect } = row;
  const { label } = describeEffect(useEditorScope(), effect.type);
  const {
    attributes,
    listeners,
    setNodeRef,
    setActivatorNodeRef,
    transform,
    transition,
    isDragging,
  } = useSortable({ id: sortableId(row), data: { label } });
  const [selected, on] = [list.selected?.key === key, effect.enabled !== false];
  const summary = report.errors[0]?.message ?? report.summary;

  return (
    <li
      ref={setNodeRef}
      style={{ transform: CSS.Translate.toString(transform), transition }}
      className={cn(isDragging && 'relative z-10')}
    >
      <div
        className={cn(
          'group relative flex items-center rounded-md pr-1',
          selected ? 'bg-accent-soft' : 'bg-surface hover:bg-subtle',
          isDragging && 'shadow-lg',
        )}
      >
        <button
          ref={setActivatorNodeRef}
          type="button"
          aria-label={`Move ${label}`}
          className="group/grip text-muted flex h-12 w-8 shrink-0 cursor-grab! touch-none items-center justify-center rounded-md"
          {...attributes}
          {...listeners}
        >
          <EffectIcon
            type={effect.type}
            className={cn(
              'size-4 group-hover:hidden group-focus-visible/grip:hidden',
              selected && 'text-accent-ink',
            )}
          />
          <GripVertical className="hidden size-4 group-hover:block group-focus-visible/grip:block" />
        </button>
        <button
          type="button"
          aria-current={selected}
          title={summary}
          className="h-12 min-w-0 flex-1 rounded-md text-left"
          onClick={() => list.select(key)}
        >
          <span
            className={cn(
              'flex items-center gap-1.5 font-medium',
              !on && 'text-muted line-through',
            )}
          >
            <span className="truncate">{label}</span>
            {report.errors.length > 0 ? (
              <CircleAlert
                role="img"
                aria-label="Error"
                className="text-danger size-3.5 shrink-0"
              />
            ) : (
              report.warnings.length > 0 && (
                <TriangleAlert
                  role="img"
                  aria-label="Warning"
                  className="text-warning size-3.5 shrink-0"
                />
              )
            )}
          </span>{' '}
          <span
            className={cn(
              'block truncate text-xs',
              report.errors[0] ? 'text-danger' : 'text-muted',
            )}
          >
            {summary}
          </span>
        </button>
        <IconButton
          size="sm"
          label={`Switch ${label} ${on ? 'off' : 'on'}`}
          className={cn(
            on && !selected && 'pointer-fine:not-group-focus-within:not-group-hover:sr-only',
          )}
          onClick={() => list.change(key, { enabled: on ? false : undefined })}
        >
          {on ? <Eye /> : <EyeOff />}
        </IconButton>
      </div>
      {stopsHere && (
        <p className="text-accent-ink border-accent-ink/50 mx-1 my-1 border-t border-dashed pt-0.5 text-center text-xs">
          The preview stops here
        </p>
      )}
    </li>
  );
}
