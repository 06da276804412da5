import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Impact, ImpactEffect } from '@/lib/platform/impact';
import { Badge, type Tone } from './badge';
import { cn } from './cn';

const looks: Record<ImpactEffect, { label: string; tone: Tone }> = {
  removes: { label: 'Removes', tone: 'danger' },
  breaks: { label: 'Breaks', tone: 'danger' },
  suspends: { label: 'Suspends', tone: 'warning' },
  grants: { label: 'Grants', tone: 'warning' },
  alters: { label: 'Alters', tone: 'neutral' },
};

/** What a change does beyond its own fields. Its links open beside the question that it is part of. */
export function ImpactList(props: { impact: readonly Impact[]; className?: string }): ReactNode {
  if (props.impact.length === 0) return null;
  return (
    <ul aria-label="Impact" className={cn('divide-y rounded-lg border', props.className)}>
      {props.impact.map(({ effect, summary, examples, count }, index) => (
        <li key={index} className="flex items-start gap-3 px-3 py-2">
          <Badge tone={looks[effect].tone} className="w-18 shrink-0 justify-center">
            {looks[effect].label}
          </Badge>
          <div className="min-w-0 wrap-anywhere">
            <p className="font-medium">{summary}</p>
            {examples.length > 0 && (
              <p className="text-muted text-xs/5">
                {examples.map(({ label, href }, position) => (
                  <span key={position}>
                    {position > 0 && ' · '}
                    {href ? (
                      <Link href={href} target="_blank" prefetch={false} className="link">
                        {label}
                      </Link>
                    ) : (
                      label
                    )}
                  </span>
                ))}
                {examples.length >= 5 && count > examples.length && ' · …'}
              </p>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}
