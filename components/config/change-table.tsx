import type { ReactNode } from 'react';
import { differences } from '@/lib/config/history/differences';

function show(value: unknown): string {
  // With spaces, so that a line breaks between fields.
  const text =
    typeof value === 'string' && value
      ? value
      : JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  return text.length > 600 ? `${text.slice(0, 600)}…` : text;
}

/** The fields that a change touched, with what they were and what they became. */
export function ChangeTable(change: { before: unknown; after: unknown }): ReactNode {
  const found = differences(change.before ?? undefined, change.after ?? undefined);
  if (found.length === 0) return null;
  return (
    <dl className="grid gap-x-4 gap-y-1 font-mono text-xs/5 wrap-anywhere sm:grid-cols-[fit-content(40%)_minmax(0,1fr)]">
      {found.map(({ path, before, after }) => (
        <div key={path} className="contents">
          <dt className="text-muted">{path || 'value'}</dt>
          <dd className="flex flex-wrap items-start gap-1">
            {before !== undefined && (
              <del className="bg-danger-soft text-danger rounded px-1">{show(before)}</del>
            )}
            {after !== undefined && (
              <ins className="bg-success-soft text-success rounded px-1 no-underline">
                {show(after)}
              </ins>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The same, folded away, for an entry whose summary says it in words. */
export function ChangeDetails(props: {
  before: unknown;
  after: unknown;
  children?: ReactNode;
}): ReactNode {
  if ((props.before ?? props.after) === null) return null;
  return (
    <details>
      <summary className="text-muted hover:text-ink w-fit py-0.5 text-xs">Details</summary>
      <div className="space-y-3 pt-2 pb-1">
        <ChangeTable before={props.before} after={props.after} />
        {props.children}
      </div>
    </details>
  );
}
