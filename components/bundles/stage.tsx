import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import type { PreviewItem } from '@/lib/bundles/preview/preview-schema';
import { Rendered } from './rendered';

/** Whatever a display style gives, shrunk where needed to fit a tile. `className` sets `--room`. */
export function Stage({ item, className }: { item: PreviewItem; className: string }): ReactNode {
  const frame = cn(
    'bg-canvas flex h-[calc(var(--room)+1.5rem)] items-center justify-center overflow-hidden p-3',
    className,
  );
  if (!item.output) {
    return (
      <div className={frame}>
        <p className="text-danger line-clamp-6 text-center text-xs wrap-anywhere">{item.error}</p>
      </div>
    );
  }
  return (
    <Rendered
      html={item.output.html}
      className={cn(
        frame,
        'text-xs [&_:is(img,video)]:max-h-(--room) [&_:is(img,video)]:object-contain',
        // A player or a PDF viewer needs a window of some size, so a frame is drawn at a third.
        '[&_iframe]:max-h-[calc(var(--room)*3)] [&_iframe]:[zoom:calc(1/3)]',
        '[&_.backlot-pdf_iframe]:bg-line [&_.backlot-pdf_iframe]:max-h-[calc((var(--room)-1.75rem)*3)]',
      )}
    />
  );
}
