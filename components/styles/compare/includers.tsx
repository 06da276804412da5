'use client';

import { useState, type ReactNode } from 'react';
import type { CaseList } from '@/lib/images/comparison/comparison-schema';

const shownAtFirst = 5;

/** The styles, sets and bundles whose images a save reaches too. */
export function Includers({ usedBy }: Pick<CaseList, 'usedBy'>): ReactNode {
  const [whole, setWhole] = useState(false);
  if (usedBy.length === 0) {
    return (
      <p className="text-muted">No other style, responsive set or bundle includes this one.</p>
    );
  }
  const shown = whole ? usedBy : usedBy.slice(0, shownAtFirst);
  return (
    <p className="text-muted wrap-anywhere">
      Included by{' '}
      {shown.map(({ noun, label, href }, index) => (
        <span key={index}>
          {index > 0 && ', '}
          {noun}{' '}
          {href ? (
            // Following a link must not cost the edit.
            <a href={href} target="_blank" className="link">
              {label}
            </a>
          ) : (
            label
          )}
        </span>
      ))}
      {shown.length < usedBy.length && (
        <>
          {' and '}
          <button type="button" className="link" onClick={() => setWhole(true)}>
            {usedBy.length - shown.length} more
          </button>
        </>
      )}
      .
    </p>
  );
}
