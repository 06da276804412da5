import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';

interface Props {
  lines: readonly string[];
  /** How many to show before the rest is folded away. */
  limit: number;
  className?: string;
}

/** What a change did or would do, a sentence a line. */
export function SummaryList({ lines, limit, className }: Props): ReactNode {
  if (lines.length === 0) return null;
  const shown = lines.length > limit + 1 ? limit : lines.length;
  const list = (some: readonly string[]): ReactNode => (
    <ul className="space-y-0.5">
      {some.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ul>
  );
  return (
    <div className={cn('wrap-anywhere', className)}>
      {list(lines.slice(0, shown))}
      {shown < lines.length && (
        <details>
          <summary className="text-muted hover:text-ink w-fit py-0.5 text-xs">
            {lines.length - shown} more
          </summary>
          {list(lines.slice(shown))}
        </details>
      )}
    </div>
  );
}
