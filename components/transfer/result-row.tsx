'use client';

import { ChevronRight, CircleAlert, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { ChangeTable } from '@/components/config/change-table';
import { Badge, type Tone } from '@/components/ui/badge';
import { IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { ImpactList } from '@/components/ui/impact-list';
import { fileToMend, isFailure, type ImportResult } from '@/lib/transfer/import-result';
import { uploadableFiles } from './missing-files';

interface Props {
  result: ImportResult;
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

/** Without what the page says elsewhere: the row's own file name, and the files to upload. */
export function warningsOf(result: ImportResult): string[] {
  const uris = uploadableFiles(result);
  return result.warnings
    .filter((text) => !uris.some((uri) => text.startsWith(`The file ${uri} is missing.`)))
    .map((text) =>
      result.kind === 'file' && text.startsWith(result.name)
        ? text
            .slice(result.name.length)
            .replace(/^, line/, 'Line')
            .replace(/^: /, '')
        : text,
    );
}

export function ResultRow({ result, nouns, isDone }: Props): ReactNode {
  const { kind, name, status, href, before, after } = result;
  const [isOpen, setOpen] = useState(status === 'updated');
  const { planned, done, tone } = looks[status];
  const hasFailed = isFailure(result);
  const Icon = hasFailed ? CircleAlert : TriangleAlert;
  const file = fileToMend(result);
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
          {file && <span className="text-muted"> in {file}</span>}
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
        <ImpactList impact={result.impact} />
        {warningsOf(result).map((warning, index) => (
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
