import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import type { RealmRow } from '@/lib/realms/overview/realms';
import type { Resolution } from '@/lib/realms/resolve';
import { globalKey, globalRealm, keyOf } from '@/lib/realms/stack';

export type StackRow = Pick<RealmRow, 'name' | 'label' | 'weight' | 'axes'>;

interface Props {
  stack: readonly StackRow[];
  resolution: Resolution;
}

/** The realms by weight, each with the key that a context gives it and how many values it wins. */
export function ActiveStack({ stack, resolution: { context, explain = {} } }: Props): ReactNode {
  const winners = Object.values(explain).map(({ winner }) => winner.realm);
  return (
    <Card title="Stack" description="The heaviest realm with a value wins.">
      <ol aria-label="Stack" className="space-y-1.5">
        {stack.map(({ name, label, weight, axes }) => {
          const parts =
            name === globalRealm ? [globalKey] : axes.map((axis) => keyOf(context, axis));
          const active = parts.every(Boolean);
          const wins = winners.filter((realm) => realm === name).length;
          return (
            <li
              key={name}
              className={cn(
                'flex items-center gap-3 rounded-md border px-3 py-1.5',
                active ? 'border-line-strong shadow-xs' : 'text-muted border-dashed',
              )}
            >
              <span className="text-muted min-w-7 text-right text-xs tabular-nums">{weight}</span>
              <span className="min-w-0 flex-1 wrap-anywhere">
                <span className="block font-medium">{label}</span>
                <span className={cn('text-muted block text-xs', active && 'font-mono')}>
                  {active ? parts.join(':') : 'Not active'}
                </span>
              </span>
              {wins > 0 && <Badge tone="accent">Wins {wins}</Badge>}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
