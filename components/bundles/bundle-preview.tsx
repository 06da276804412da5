'use client';

import { useState, type ReactNode } from 'react';
import { ContextPicker } from '@/components/realms/context-picker';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { Loading } from '@/components/ui/spinner';
import type { Bundle } from '@/lib/bundles/bundle-schema';
import type { BundlePreview as Preview, PreviewItem } from '@/lib/bundles/preview/preview-schema';
import { Stage } from './stage';
import { TryFile } from './try-file';
import { usePreview } from './use-preview';

function Tile({ item }: { item: PreviewItem }): ReactNode {
  const { label, file, style, matched, passedOver, output } = item;
  const { width, height } = output?.data ?? {};
  return (
    <li aria-label={label} className="min-w-0 overflow-hidden rounded-md border">
      <Stage item={item} className="border-b [--room:7rem]" />
      <div className="space-y-0.5 px-3 py-2 text-xs">
        <p className="flex items-baseline justify-between gap-2">
          <span className="truncate text-sm font-medium">{label}</span>
          {width && height && (
            <span className="text-muted tabular-nums">{`${width}×${height}`}</span>
          )}
        </p>
        <p className="text-muted truncate">{file.id ? file.filename : 'Sample'}</p>
        <p className="flex flex-wrap gap-x-1">
          <span className="text-muted truncate">{matched ?? 'No rule'} →</span>
          <span className="truncate" title={style}>
            {style}
          </span>
        </p>
        {passedOver.length > 0 && (
          <p className="text-muted">The style for {passedOver.join(' and ')} cannot show it.</p>
        )}
      </div>
    </li>
  );
}

export function BundlePreview({ mimetypes }: Pick<Bundle, 'mimetypes'>): ReactNode {
  const [files, setFiles] = useState<string[]>([]);
  const { query, shown, context, setContext } = usePreview<Preview>('bundle-preview', {
    mimetypes,
    files,
  });
  const actions = (
    <>
      <ContextPicker value={context} onChange={setContext} />
      <TryFile onPick={(id) => setFiles([id])} />
    </>
  );
  return (
    <Card title="Preview" actions={actions}>
      {query.error && (
        <Alert tone="danger" className="mb-3">
          {query.error.message}
        </Alert>
      )}
      {query.isPending && !shown && <Loading label="Rendering a file of each type…" />}
      {shown && (
        <ul
          aria-label="A file of each type"
          aria-busy={query.isPending}
          className="grid grid-cols-[repeat(auto-fill,minmax(min(11.5rem,100%),1fr))] gap-3"
        >
          {shown.items.map((item) => (
            <Tile key={item.label} item={item} />
          ))}
        </ul>
      )}
    </Card>
  );
}
