import type { ReactNode } from 'react';
import { cn } from './cn';

interface Props {
  label: string;
  /** From 0 to 1. */
  value: number;
  className?: string;
}

export function Progress({ label, value, className }: Props): ReactNode {
  const percent = Math.round(Math.min(Math.max(value || 0, 0), 1) * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={cn('bg-line h-1.5 overflow-hidden rounded-full', className)}
    >
      <div className="bg-accent h-full transition-[width]" style={{ width: `${percent}%` }} />
    </div>
  );
}
