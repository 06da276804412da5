'use client';

import type { KeyboardEvent, ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import type { ControlProps } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import type { FieldHint } from '@/lib/images/effects/field-hint';

interface Props extends ControlProps {
  hint: FieldHint & { kind: 'number' | 'length' };
  value: string;
  onChange(value: string | number): void;
}

/** A number where that loses nothing that was typed, so that retyping a value is no change. */
function toValue(text: string): string | number {
  return String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Takes any text, as the server forgives `20px` and `1,5`. The arrow keys step it; Shift, by ten. */
export function NumberInput({ hint, value, onChange, ...bound }: Props): ReactNode {
  const number = hint.kind === 'number' ? hint : undefined;
  const { min = -Infinity, max = Infinity, step = 1, slider } = number ?? {};
  const current = parseFloat((value || String(hint.default)).replace(',', '.')) || 0;
  const unit = number ? number.unit : /^[\d\s.,-]*$/.test(value) && 'px';

  function nudge(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const moved = current + direction * step * (event.shiftKey ? 10 : 1);
    const next = Number(Math.min(Math.max(moved, min), max).toFixed(4));
    onChange(!number && value.includes('%') ? `${next}%` : next);
  }

  return (
    <div className="flex items-center gap-3">
      {slider && (
        // The box beside it is the same control to a keyboard or a screen reader.
        <input
          type="range"
          aria-hidden
          tabIndex={-1}
          {...{ min, max, step }}
          value={current}
          onChange={({ target }) => onChange(target.valueAsNumber)}
          className="h-8 min-w-0 flex-1"
        />
      )}
      <span className={cn('relative block', slider ? 'w-20' : 'w-full')}>
        <Input
          {...bound}
          value={value}
          placeholder={String(hint.default ?? '')}
          onChange={({ target }) => onChange(toValue(target.value))}
          onKeyDown={nudge}
          className={cn('tabular-nums', unit && 'pr-7')}
        />
        <span className="text-muted pointer-events-none absolute top-2 right-2.5 text-xs">
          {unit}
        </span>
      </span>
    </div>
  );
}
