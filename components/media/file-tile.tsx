'use client';

import { Lock, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import type { LibraryFile } from '@/lib/media/file-schema';
import { dimensionsOf, kindOf, sizeOf } from './file-labels';
import { FileThumbnail } from './file-thumbnail';

export const tileGrid =
  'grid grid-cols-2 gap-x-4 gap-y-5 sm:grid-cols-[repeat(auto-fill,minmax(10.5rem,1fr))]';

export function PrivateMark({ file }: { file: LibraryFile }): ReactNode {
  if (!file.private) return null;
  return <Lock role="img" aria-hidden={false} aria-label="Private" className="size-3 shrink-0" />;
}

/** What a link or a button in a grid of files holds. That element has the class `group`. */
export function FileTile({ file, selected }: { file: LibraryFile; selected?: boolean }): ReactNode {
  return (
    <>
      <span className="relative block">
        <FileThumbnail
          file={file}
          className={cn(
            'ring-offset-surface aspect-4/3 w-full rounded-lg',
            selected ? 'ring-accent ring-2 ring-offset-2' : 'ring-line-strong group-hover:ring-2',
          )}
        />
        {file.embed?.kind === 'video' && file.thumbnailUrl && (
          <span className="absolute right-2 bottom-2 rounded-full bg-black/65 p-1.5 text-white">
            <Play className="size-3 fill-current" />
          </span>
        )}
      </span>
      <span title={file.uri} className="mt-2 flex items-center gap-1 font-medium">
        <span className="truncate">{file.filename}</span> <PrivateMark file={file} />
      </span>{' '}
      <span className="text-muted block truncate text-xs">
        {[kindOf(file), dimensionsOf(file), sizeOf(file)].filter(Boolean).join(' · ')}
      </span>
    </>
  );
}
