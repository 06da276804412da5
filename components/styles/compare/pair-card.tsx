'use client';

import { CircleAlert, Maximize2, Minimize2, Pencil, Scissors, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { describeImage } from '@/components/styles/image-figures';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Spinner } from '@/components/ui/spinner';
import type { Pair, Side } from '@/lib/images/comparison/comparison-schema';
import { describeCase } from './wording';
import type { SheetRow } from './use-comparison';

function Verdict({ pair: { saved, unsaved, same } }: { pair: Pair }): ReactNode {
  if (unsaved.failure) {
    return <Badge tone="danger">{saved.failure ? 'Still fails' : 'Now fails'}</Badge>;
  }
  if (unsaved.cutOff.length > 0) {
    return (
      <Badge tone="warning">{saved.cutOff.length > 0 ? 'Still cut off' : 'Now cut off'}</Badge>
    );
  }
  if (saved.failure || saved.cutOff.length > 0) return <Badge tone="success">Mended</Badge>;
  return same ? <Badge>Same</Badge> : <Badge tone="accent">Changed</Badge>;
}

/** As in "+12%"; nothing where it rounds to none. */
function growthOf({ saved, unsaved }: Pair): string | undefined {
  if (!saved.image || !unsaved.image) return undefined;
  const percent = Math.trunc((unsaved.image.bytes / saved.image.bytes - 1) * 100);
  return percent === 0 ? undefined : `${percent > 0 ? '+' : '−'}${Math.abs(percent)}%`;
}

interface FigureProps {
  title: string;
  side: Side | undefined;
  /** The box that holds the images of both sides, so that they are shown at one scale. */
  bounds: { width: number; height: number };
  growth?: string;
  enlarged: boolean;
}

function Figure({ title, side, bounds, growth, enlarged }: FigureProps): ReactNode {
  const image = side?.image;
  const scale = `min(1px, 100cqw / ${bounds.width}, 100cqh / ${bounds.height})`;
  const notes = [
    ...(side?.cutOff ?? []).map((text) => ({ text, Icon: Scissors })),
    ...(side?.warnings ?? []).map((text) => ({ text, Icon: TriangleAlert })),
  ];
  return (
    <figure aria-label={title} className="min-w-0">
      <div className={cn('bg-canvas p-2', enlarged ? 'h-[40svh] sm:h-[55svh]' : 'h-36 sm:h-48')}>
        <div className="[container-type:size] flex size-full items-center justify-center">
          {!side && <Spinner className="text-muted" />}
          {image && (
            <img
              src={image.dataUrl}
              alt={`The ${title.toLowerCase()} style’s result`}
              className="checkerboard max-w-none shadow-sm"
              style={{
                width: `max(1px, ${image.width} * ${scale})`,
                height: `max(1px, ${image.height} * ${scale})`,
              }}
            />
          )}
          {side?.failure && (
            <p className="text-danger text-center text-xs wrap-anywhere" title={side.failure}>
              <CircleAlert role="img" aria-label="Fails" className="mx-auto mb-1 size-5" />
              <span className="line-clamp-6">{side.failure}</span>
            </p>
          )}
        </div>
      </div>
      <figcaption className="min-h-13 space-y-0.5 px-2.5 py-2 text-xs wrap-anywhere">
        <p className="font-medium">{title}</p>
        {image && (
          <p className="text-muted tabular-nums">
            {describeImage(image)} {growth && <span className="text-ink">{growth}</span>}
          </p>
        )}
        {enlarged && side?.reduced && <p className="text-muted">This is a smaller copy.</p>}
        {notes.map(({ text, Icon }) => (
          <p key={text} className="text-warning flex gap-1">
            <Icon className="mt-0.5 size-3 shrink-0" /> {text}
          </p>
        ))}
      </figcaption>
    </figure>
  );
}

/** One case of the sheet: the saved and the unsaved result. */
export function PairCard({ row, onEdit }: { row: SheetRow; onEdit(): void }): ReactNode {
  const { label, pair, error } = row;
  const [enlarged, setEnlarged] = useState(false);
  const detail = describeCase(row);
  const images = [pair?.saved.image, pair?.unsaved.image];
  const bounds = {
    width: Math.max(...images.map((image) => image?.width ?? 1)),
    height: Math.max(...images.map((image) => image?.height ?? 1)),
  };
  return (
    <li
      aria-label={[label, detail].filter(Boolean).join(', ')}
      aria-busy={!pair && !error}
      className={cn('min-w-0 overflow-hidden rounded-lg border', enlarged && 'col-span-full')}
    >
      <div className="flex min-h-11 items-center gap-1 border-b py-1.5 pr-1.5 pl-2.5">
        <h3 className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-2">
          <span className="truncate font-medium" title={label}>
            {label}
          </span>{' '}
          <span className="text-muted text-xs">{detail}</span>
        </h3>
        {pair && <Verdict pair={pair} />}
        <IconButton
          size="sm"
          label={enlarged ? 'Make smaller' : 'Enlarge'}
          onClick={() => setEnlarged(!enlarged)}
        >
          {enlarged ? <Minimize2 /> : <Maximize2 />}
        </IconButton>
        <IconButton size="sm" label="Edit with this as the preview" onClick={onEdit}>
          <Pencil />
        </IconButton>
      </div>
      {error ? (
        <Alert
          tone="danger"
          className="m-2.5"
          actions={
            <Button size="sm" onClick={row.retry}>
              Try again
            </Button>
          }
        >
          {error.message}
        </Alert>
      ) : (
        <div className={cn('grid gap-x-px', enlarged ? 'sm:grid-cols-2' : 'grid-cols-2')}>
          <Figure title="Saved" side={pair?.saved} {...{ bounds, enlarged }} />
          <Figure
            title="Unsaved"
            side={pair?.unsaved}
            growth={pair && growthOf(pair)}
            {...{ bounds, enlarged }}
          />
        </div>
      )}
    </li>
  );
}
