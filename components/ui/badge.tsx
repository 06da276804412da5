import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export const tones = {
  neutral: 'bg-subtle text-muted',
  accent: 'bg-accent-soft text-accent-ink',
  success: 'bg-success-soft text-success',
  warning: 'bg-warning-soft text-warning',
  danger: 'bg-danger-soft text-danger',
};

export type Tone = keyof typeof tones;

export function Badge(props: ComponentProps<'span'> & { tone?: Tone }): ReactNode {
  const { tone = 'neutral', className, ...rest } = props;
  const shape =
    'inline-flex h-5 shrink-0 items-center gap-1 rounded-full px-2 text-xs font-medium whitespace-nowrap [&_svg]:size-3';
  return <span className={cn(shape, tones[tone], className)} {...rest} />;
}

/** A machine name, URI or value within a sentence. */
export function Code({ className, ...rest }: ComponentProps<'code'>): ReactNode {
  const shape = 'bg-subtle rounded px-1 py-px font-mono text-xs wrap-anywhere';
  return <code className={cn(shape, className)} {...rest} />;
}
