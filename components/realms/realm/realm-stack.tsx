import { ArrowUp, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { StateBadge } from '@/components/config/state-badge';
import { SomeCodes } from '@/components/realms/some-codes';
import { Badge } from '@/components/ui/badge';
import { cn } from '@/components/ui/cn';
import { formatCount } from '@/components/ui/format';
import { realmHref } from '@/lib/realms/links';
import type { RealmRow } from '@/lib/realms/overview/realms';
import { globalRealm } from '@/lib/realms/stack';
import { describeTie } from './tie';

function reachOf({ name, variables }: RealmRow): string {
  if (name === globalRealm) return 'Holds the defaults';
  return `Overrides ${variables ? formatCount(variables.length, 'variable') : 'any variable'}`;
}

function Slab({ realm, stack }: { realm: RealmRow; stack: readonly RealmRow[] }): ReactNode {
  const { name, label, weight, union, builtIn, state, someKeys, keyCount, closed } = realm;
  const tie = describeTie(realm, stack);
  const onTop = realm === stack[0];
  return (
    <li
      className={cn(
        'bg-surface hover:border-line-strong relative flex overflow-hidden rounded-lg border shadow-xs',
        onTop && 'border-accent/50 hover:border-accent',
      )}
    >
      <p
        className={cn(
          'flex min-w-16 shrink-0 flex-col items-center justify-center border-r px-2 text-lg font-semibold tabular-nums sm:min-w-20',
          onTop ? 'bg-accent-soft text-accent-ink' : 'bg-canvas',
        )}
      >
        {weight}
        <span className="text-muted text-xs font-normal"> weight</span>
      </p>
      <div className="min-w-0 flex-1 space-y-1.5 px-4 py-3 wrap-anywhere">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <Link
            href={realmHref(name)}
            className="text-base font-semibold after:absolute after:inset-0"
          >
            {label}
          </Link>
          <span className="text-muted font-mono text-xs">{name}</span>
          {onTop && (
            <Badge tone="accent">
              <ArrowUp /> Wins when active
            </Badge>
          )}
          {builtIn && <Badge>Built in</Badge>}
          {!(builtIn && state === 'default') && <StateBadge state={state} />}
          <span className="text-muted text-xs sm:ml-auto">{reachOf(realm)}</span>
        </div>
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          {union && <span className="text-muted">Union of {union.join(' + ')}:</span>}
          <SomeCodes
            items={someKeys}
            total={keyCount}
            none={closed ? 'Its keys are shared by all sites' : 'No keys yet'}
          />
        </p>
        {tie && (
          <p className="text-warning flex gap-1.5 text-xs">
            <TriangleAlert className="mt-px size-3.5 shrink-0" /> {tie}
          </p>
        )}
      </div>
    </li>
  );
}

/** The realms as they lie on one another, the heaviest on top. */
export function RealmStack({ stack }: { stack: readonly RealmRow[] }): ReactNode {
  return (
    <ol aria-label="Realms, the heaviest first" className="space-y-2">
      {stack.map((realm) => (
        <Slab key={realm.name} realm={realm} stack={stack} />
      ))}
    </ol>
  );
}
