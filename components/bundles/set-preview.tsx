'use client';

import { useState, type ReactNode } from 'react';
import { ContextPicker } from '@/components/realms/context-picker';
import { Alert } from '@/components/ui/alert';
import { ProblemError } from '@/components/ui/api';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { Segmented } from '@/components/ui/segmented';
import { Loading } from '@/components/ui/spinner';
import { Table } from '@/components/ui/table';
import type { SetPreview as Preview } from '@/lib/bundles/preview/preview-schema';
import type { ResponsiveSet } from '@/lib/bundles/responsive-set-schema';
import { TryFile } from './try-file';
import { usePreview } from './use-preview';
import { WindowFrame } from './window-frame';

/** A phone and a tablet held upright, a laptop and a desktop screen: each width with its height. */
const heights = { '390': 844, '768': 1024, '1280': 800, '1920': 1080 };
type Width = keyof typeof heights;
const windows = (Object.keys(heights) as Width[]).map((value) => ({ value, label: `${value} px` }));

function Outcome({ preview: { html, data } }: { preview: Preview }): ReactNode {
  const [width, setWidth] = useState<Width>('1280');
  const [applied, setApplied] = useState<number>();
  const [shownSize, setShownSize] = useState<string>();
  const { sources = [], candidates = [] } = data;
  const rows = [
    ...sources.map(({ media, type, ...source }) => ({
      when: media ?? type ?? 'Always',
      ...{ media, candidates: source.candidates },
    })),
    { when: sources.length > 0 ? 'Otherwise' : 'Always', media: null, candidates },
  ].map((row, index) => ({ ...row, index }));
  function measure(frame: Window): void {
    setApplied(rows.findIndex(({ media }) => !media || frame.matchMedia(media).matches));
    const image = frame.document.querySelector('img');
    setShownSize(image ? `${image.clientWidth}×${image.clientHeight}` : undefined);
  }
  return (
    <div className="space-y-3">
      <Segmented<Width> label="Window width" options={windows} value={width} onChange={setWidth} />
      <WindowFrame html={html} width={Number(width)} height={heights[width]} onLoad={measure} />
      <p className={cn('text-muted text-xs', !shownSize && 'invisible')}>
        A page with no CSS but Backlot’s shows the image at {shownSize}. Your own CSS can change
        that; Sizes only tells the browser which file to fetch.
      </p>
      <Table
        label="What the browser is offered"
        rows={rows}
        rowKey={({ index }) => index}
        columns={[
          {
            heading: 'When',
            cell: ({ when, index }) => (
              <span className="flex flex-wrap items-center gap-2 wrap-anywhere">
                {when}
                {sources.length > 0 && index === applied && <Badge tone="accent">Shown</Badge>}
              </span>
            ),
          },
          {
            heading: 'The browser chooses from',
            cell: (row) => (
              <span className="flex flex-wrap gap-x-3 gap-y-1 tabular-nums">
                {row.candidates.map(({ style, url, ...size }) => (
                  <a key={style} href={url} target="_blank" title={style} className="link">
                    {`${size.width}×${size.height}`}
                  </a>
                ))}
              </span>
            ),
          },
        ]}
      />
    </div>
  );
}

export function SetPreview(set: Omit<ResponsiveSet, 'label'>): ReactNode {
  const [file, setFile] = useState<string>();
  const route = 'responsive-set-preview';
  const { query, shown, context, setContext } = usePreview<Preview>(route, { ...set, file });
  const { error } = query;
  const slip = error instanceof ProblemError ? error.problem.errors?.[0] : undefined;
  const actions = (
    <>
      <ContextPicker value={context} onChange={setContext} />
      <TryFile styleable onPick={setFile} />
    </>
  );
  return (
    <Card title="Preview" actions={actions}>
      {error && (
        <Alert tone="warning" className="mb-3">
          {slip?.message ?? error.message}
        </Alert>
      )}
      {query.isPending && !shown && <Loading label="Rendering…" />}
      {shown && <Outcome preview={shown} />}
    </Card>
  );
}
