import type { ReactNode } from 'react';
import { cn } from './cn';

interface Props {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** The content runs to the edges, as a table or a list does. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({
  title,
  description,
  actions,
  flush,
  className,
  children,
}: Props): ReactNode {
  return (
    <section className={cn('bg-surface min-w-0 rounded-lg border', className)}>
      {title && (
        <div
          className={cn(
            'flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 pt-3.5',
            (flush || !children) && 'pb-3.5',
          )}
        >
          <div className="min-w-0 flex-1 basis-40 wrap-anywhere">
            <h2 className="text-base font-semibold">{title}</h2>
            {description && <p className="text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {children && <div className={flush ? cn(title && 'border-t') : 'p-4'}>{children}</div>}
    </section>
  );
}

/** Names with their values. A fact without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-6 gap-y-2">
      {Object.entries(facts)
        .filter(([, value]) => value || value === 0)
        .map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="text-muted">{name}</dt>
            <dd className="wrap-anywhere">{value}</dd>
          </div>
        ))}
    </dl>
  );
}
