import type { ReactNode } from 'react';
import { Code } from '@/components/ui/badge';

interface Props {
  /** The ones to show. */
  items: readonly string[];
  /** How many there are in all. */
  total?: number;
  none?: string;
}

/** A few names, and how many more there are. */
export function SomeCodes({ items, total = items.length, none = 'None' }: Props): ReactNode {
  if (total === 0) return <span className="text-muted">{none}</span>;
  return (
    <span className="inline-flex flex-wrap items-center gap-1">
      {items.map((item) => (
        <Code key={item}>{item}</Code>
      ))}
      {total > items.length && (
        <span className="text-muted text-xs">
          and {(total - items.length).toLocaleString('en')} more
        </span>
      )}
    </span>
  );
}
