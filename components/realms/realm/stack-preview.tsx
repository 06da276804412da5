import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { heaviestFirst, type Realm } from '@/lib/realms/stack';
import { describeTie } from './tie';

export type LabelledRealm = Realm & { label: string };

/** Where a realm that is being edited would lie among the others. */
export function StackPreview(props: {
  realm: LabelledRealm;
  others: readonly LabelledRealm[];
}): ReactNode {
  const { realm, others } = props;
  return (
    <div className="min-w-0 space-y-1.5">
      <ol
        aria-label="Its place in the stack"
        className="divide-y overflow-hidden rounded-md border text-xs"
      >
        {[...others, realm].sort(heaviestFirst).map((each) => (
          <li
            key={each === realm ? '' : each.name}
            aria-current={each === realm || undefined}
            className={cn(
              'flex justify-between gap-3 px-2.5 py-1',
              each === realm ? 'bg-accent-soft text-accent-ink font-medium' : 'text-muted',
            )}
          >
            <span className="truncate">{each.label}</span>
            <span className="tabular-nums">{each.weight}</span>
          </li>
        ))}
      </ol>
      <p role="status" className="text-warning text-xs wrap-anywhere">
        {describeTie(realm, others)}
      </p>
    </div>
  );
}
