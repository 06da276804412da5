import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from './cn';

export function Spinner({ className }: { className?: string }): ReactNode {
  return <LoaderCircle className={cn('size-4 shrink-0 animate-spin', className)} />;
}

/** Stands in for content that is on its way. */
export function Loading({ label = 'Loading…' }: { label?: string }): ReactNode {
  return (
    <p role="status" className="text-muted flex items-center justify-center gap-2 py-8">
      <Spinner /> {label}
    </p>
  );
}
