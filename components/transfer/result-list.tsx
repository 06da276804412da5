'use client';

import { ChevronRight, CircleAlert, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { ChangeTable } from '@/components/config/change-table';
import { Badge, type Tone } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { formatCount } from '@/components/ui/format';
import { isFailure, type ImportResult } from '@/lib/transfer/import-result';

interface Props {
  /** What each kind of configuration is called. */
  nouns: Record<string, string>;
  /** False for a dry run. */
  isDone: boolean;
}

const looks: Record<ImportResult['status'], { planned: string; done: string; tone: Tone }> = {
  created: { planned: 'Create', done: 'Created', tone: 'success' },
  updated: { planned: 'Update', done: 'Updated', tone: 'accent' },
  unchanged: { planned: 'Unchanged', done: 'Unchanged', tone: 'neutral' },
  skipped: { planned: 'Skip', done: 'Skipped', tone: 'neutral' },
};

const firstShown = 50;

function ResultRow({ result, nouns, isDone }: Props & { result: ImportResult }): ReactNode {
  const { kind, name, status, href, before, after, missingFiles = [] } = result;
  const [isOpen, setOpen] = useState(status === 'updated');
  const { planned, done, tone } = looks[status];
  const hasFailed = isFailure(result);
  const Icon = hasFailed ? CircleAlert : TriangleAlert;
  // Those have a list of their own, which follows the uploads.
  const warnings = result.warnings.filter(
    (text) => !missingFiles.some((uri) => text.startsWith(`The file ${uri} is missing.`)),
  );
  return (
    <li className="px-4 py-2">
      <div className="flex min-h-7 items-center gap-3">
        <Badge tone={hasFailed ? 'danger' : tone} className="w-20 justify-center">
          {isDone ? done : planned}
        </Badge>
        <p className="min-w-0 flex-1 wrap-anywhere">
          {href && (isDone || status !== 'created') ? (
            <Link href={href} prefetch={false} className="link font-medium">
              {name}
            </Link>
          ) : (
            <span className="font-medium">{name}</span>
          )}{' '}
          <span className="text-muted ml-1 whitespace-nowrap">{nouns[kind] ?? kind}</span>
        </p>
        {after !== undefined && (
          <IconButton
            size="sm"
            label={`Changes to ${name}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight className={cn('transition-transform', isOpen && 'rotate-90')} />
          </IconButton>
        )}
      </div>
      <div className="space-y-1.5 pt-1 pb-0.5 empty:hidden sm:pl-23">
        {warnings.map((warning, index) => (
          <p
            key={index}
            className={cn('flex gap-1.5 wrap-anywhere', hasFailed ? 'text-danger' : 'text-warning')}
          >
            <Icon className="mt-0.5 size-3.5 shrink-0" />
            {warning}
          </p>
        ))}
        {isOpen && JSON.stringify(before) === JSON.stringify(after) ? (
          <p className="text-muted">Only a secret changes.</p>
        ) : (
          isOpen && <ChangeTable before={before} after={after} />
        )}
      </div>
    </li>
  );
}

const routine = 4;

/** What needs a look comes first. */
function rankOf(result: ImportResult): number {
  if (isFailure(result)) return 0;
  if (result.reason === 'unrecognised') return routine + 1;
  if (result.warnings.length > 0) return 1;
  return { updated: 2, created: 3, unchanged: routine, skipped: routine }[result.status];
}

export function ResultList({ results, ...rest }: Props & { results: ImportResult[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const ranked = results.toSorted((a, b) => rankOf(a) - rankOf(b));
  const notable = ranked.filter((result) => rankOf(result) < routine);
  const isShort = ranked.length <= 10;
  const shown =
    showsAll || isShort
      ? ranked
      : notable.length > 0
        ? notable.slice(0, firstShown)
        : ranked.slice(0, 5);
  return (
    <ul aria-label="Results" className="divide-y">
      {shown.map((result, index) => (
        <ResultRow key={`${index} ${result.kind} ${result.name}`} result={result} {...rest} />
      ))}
      {shown.length < ranked.length && (
        <li className="px-2 py-2">
          <Button variant="ghost" size="sm" onClick={() => setShowsAll(true)}>
            Show {formatCount(ranked.length - shown.length, 'more result')}
          </Button>
        </li>
      )}
    </ul>
  );
}
