'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { formatCount } from '@/components/ui/format';
import { Segmented } from '@/components/ui/segmented';
import { needsConfirmation } from '@/lib/platform/impact-confirmation';
import { isFailure, type ImportResult } from '@/lib/transfer/import-result';
import { ResultRow, warningsOf } from './result-row';

interface Props {
  results: readonly ImportResult[];
  nouns: Record<string, string>;
  isDone: boolean;
}

const firstShown = 25;

const views = {
  All: () => true,
  Warnings: (result: ImportResult) => warningsOf(result).length > 0,
  Updates: ({ status }: ImportResult) => status === 'updated',
  New: ({ status }: ImportResult) => status === 'created',
};

type View = keyof typeof views;

/** Failures come first, then what does harm, and then what replaces something. */
function rankOf(result: ImportResult): number {
  if (isFailure(result)) return 0;
  if (needsConfirmation(result.impact)) return 1;
  if (result.status === 'updated') return 2;
  if (result.reason === 'unrecognised') return 6;
  if (views.Warnings(result)) return 3;
  return result.status === 'created' ? 4 : 5;
}

export function ResultList({ results, ...rest }: Props): ReactNode {
  const [view, setView] = useState<View>('All');
  const [showsAll, setShowsAll] = useState(false);
  const ranked = results.filter(views[view]).sort((a, b) => rankOf(a) - rankOf(b));
  const shown = showsAll ? ranked : ranked.slice(0, firstShown);
  const options = (Object.keys(views) as View[]).flatMap((value) => {
    const count = results.filter(views[value]).length;
    return count > 0 ? [{ value, label: `${value} ${count}` }] : [];
  });
  return (
    <>
      {results.length > firstShown && options.length > 1 && (
        <div className="border-b px-4 py-2">
          <Segmented<View> label="Show" value={view} onChange={setView} options={options} />
        </div>
      )}
      <ul aria-label="Results" className="divide-y">
        {shown.map((result, index) => (
          <ResultRow key={`${index} ${result.kind} ${result.name}`} result={result} {...rest} />
        ))}
      </ul>
      {ranked.length > firstShown && (
        <div className="border-t px-2 py-2">
          <Button variant="ghost" size="sm" onClick={() => setShowsAll(!showsAll)}>
            {showsAll
              ? 'Show fewer'
              : `Show ${formatCount(ranked.length - firstShown, 'more result')}`}
          </Button>
        </div>
      )}
    </>
  );
}
