'use client';

import { MousePointerClick, ZoomIn, ZoomOut } from 'lucide-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Spinner } from '@/components/ui/spinner';
import { useDebounced } from '@/components/ui/use-debounced';
import type { Point } from '@/lib/images/operation';
import { describeImage } from './image-figures';
import { LoadSaved } from './load-saved';
import type { LivePreview } from './use-preview';

interface Props {
  preview: LivePreview;
  /** Above the picture. */
  toolbar: ReactNode;
  /** Beside the figures. */
  stepPicker: ReactNode;
  /** Over the picture, when it cannot be rendered. */
  failure: ReactNode;
  /** Given while a click places text. */
  onPlace?: (point: Point) => void;
  hint: ReactNode;
}

function compare(bytes: number, original: number): string {
  if (bytes > original) return `${Math.round((bytes / original - 1) * 100)}% larger than`;
  return `${Math.floor((1 - bytes / original) * 100)}% smaller than`;
}

export function PreviewPane(props: Props): ReactNode {
  const { preview, toolbar, stepPicker, failure, onPlace, hint } = props;
  const { image, original, busy } = preview;
  const [zoomed, setZoomed] = useState(false);
  const slow = useDebounced(busy, 250) && busy;

  function place({ currentTarget, clientX, clientY }: MouseEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    onPlace?.({ x: (clientX - left) / width, y: (clientY - top) / height });
  }

  return (
    // In a narrow window the parts join the editor's own column, where the picture stays in sight.
    <section
      aria-label="Preview"
      aria-busy={busy}
      className="contents min-w-0 flex-1 flex-col *:-order-1 @4xl:flex"
    >
      <div className="border-b p-2">{toolbar}</div>
      <div className="bg-canvas relative z-20 h-[34svh] min-h-44 border-b @max-4xl:sticky @max-4xl:top-12 @4xl:h-auto @4xl:flex-1">
        <div
          tabIndex={zoomed ? 0 : undefined}
          className={cn('absolute inset-0 flex px-4 py-9', zoomed && 'overflow-auto')}
        >
          {image && (
            <img
              src={image.dataUrl}
              alt="The style’s result"
              draggable={false}
              onClick={place}
              onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
              onPointerMove={(event) => {
                // A finger that moves is scrolling the page.
                if (event.buttons === 1 && event.pointerType !== 'touch') place(event);
              }}
              className={cn(
                'checkerboard m-auto shadow-md transition-opacity select-none',
                zoomed ? 'max-w-none' : 'max-h-full max-w-full',
                onPlace && 'cursor-crosshair',
                failure && 'opacity-25',
              )}
            />
          )}
        </div>
        {(slow || (busy && !image)) && <Spinner className="text-muted absolute top-2.5 left-4" />}
        <IconButton
          size="sm"
          label={zoomed ? 'Fit to the window' : 'Show at actual size'}
          className="bg-canvas absolute top-1 right-1"
          onClick={() => setZoomed(!zoomed)}
        >
          {zoomed ? <ZoomOut /> : <ZoomIn />}
        </IconButton>
        {failure && (
          <Alert
            tone="danger"
            className="absolute inset-x-4 top-1/2 mx-auto max-w-sm -translate-y-1/2"
          >
            {failure}
            <LoadSaved refusal={preview.refusal} />
          </Alert>
        )}
        {hint && !failure && !zoomed && (
          <p className="text-muted absolute inset-x-2 bottom-2.5 flex items-center justify-center gap-1.5 text-xs">
            <MousePointerClick className="size-3.5 shrink-0" /> {hint}
          </p>
        )}
      </div>
      <div className="flex min-h-14 flex-wrap items-center justify-between gap-x-4 gap-y-2 px-3 py-2">
        <div className={cn('min-w-0 tabular-nums', (!image || failure) && 'invisible')}>
          <p className="font-medium">{image && describeImage(image)}</p>
          <p className="text-muted text-xs">
            {image && original
              ? `${compare(image.bytes, original.bytes)} ${describeImage(original)}`
              : 'Made without a source image'}
          </p>
        </div>
        {stepPicker}
      </div>
    </section>
  );
}
