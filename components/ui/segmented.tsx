'use client';

import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { cn } from './cn';

interface Props<Value extends string> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  /** With an `icon`, the label is read out and shown as a tip. */
  options: readonly { value: Value; label: string; icon?: ReactNode }[];
  disabled?: boolean;
  className?: string;
}

/** One choice among a few, all in sight. */
export function Segmented<Value extends string>(props: Props<Value>): ReactNode {
  return (
    <RadioGroup.Root
      aria-label={props.label}
      value={props.value}
      disabled={props.disabled}
      onValueChange={(value) => props.onChange(value as Value)}
      className={cn('bg-subtle inline-flex max-w-full flex-wrap rounded-md p-0.5', props.className)}
    >
      {props.options.map(({ value, label, icon }) => (
        <RadioGroup.Item
          key={value}
          value={value}
          onFocus={({ currentTarget, relatedTarget }) => {
            // Radix chooses only while the arrow key is still down, which a quick tap is not.
            const cameFromSibling = relatedTarget?.parentElement === currentTarget.parentElement;
            if (cameFromSibling && value !== props.value) props.onChange(value);
          }}
          {...(icon ? { 'aria-label': label, title: label } : {})}
          className="text-muted hover:text-ink data-[state=checked]:bg-surface data-[state=checked]:text-ink dark:data-[state=checked]:bg-line-strong flex h-7 grow items-center justify-center rounded px-2.5 text-xs font-medium whitespace-nowrap data-[state=checked]:shadow-xs [&_svg]:size-4"
        >
          {icon ?? label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
