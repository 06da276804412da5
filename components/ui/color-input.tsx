'use client';

import type { ComponentProps, ReactNode } from 'react';
import { readColor } from '@/lib/images/color';
import { cn } from './cn';
import { Input } from './input';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  onChange(value: string): void;
}

const hex = (byte: number): string => Math.round(byte).toString(16).padStart(2, '0');

/** A colour as text, with a swatch that opens the system's picker. Picking keeps the opacity. */
export function ColorInput({ value, onChange, className, ...rest }: Props): ReactNode {
  const color = readColor(value);
  const solid = color ? `#${hex(color.r)}${hex(color.g)}${hex(color.b)}` : '#000000';
  const alpha = color && color.alpha > 0 && color.alpha < 1 ? hex(color.alpha * 255) : '';
  return (
    <span className={cn('relative block min-w-0', className)}>
      <Input
        spellCheck={false}
        className="pl-9 font-mono"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        {...rest}
      />
      <span className="checkerboard border-line-strong outline-accent-ink absolute top-1 left-1 size-6 overflow-hidden rounded border has-focus-visible:outline-2">
        <span
          className="block size-full"
          style={{ background: solid, opacity: color?.alpha ?? 0 }}
        />
        <input
          type="color"
          aria-label="Open the picker"
          className="absolute inset-0 size-full cursor-pointer opacity-0"
          disabled={rest.disabled ?? rest.readOnly}
          value={solid}
          onChange={(event) => onChange(event.target.value + alpha)}
        />
      </span>
    </span>
  );
}
