'use client';

import { File, FileArchive, FileText, Film, ImageIcon, Music, Type } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useViewer } from '@/components/shell/viewer';
import { cn } from '@/components/ui/cn';
import { categoryOf } from '@/lib/media/category';
import type { LibraryFile } from '@/lib/media/file-schema';
import { onThisHost } from './file-labels';

const icons = {
  image: ImageIcon,
  video: Film,
  audio: Music,
  document: FileText,
  font: Type,
  archive: FileArchive,
  other: File,
};

/** Mid-grey, so that both a white and a black logo show on it. */
export const behindTransparency =
  'bg-[repeating-conic-gradient(#8d8d97_0_25%,#9b9ba5_0_50%)] bg-size-[12px_12px]';

interface Props {
  file: Pick<LibraryFile, 'mimetype' | 'thumbnailUrl'> & Partial<Pick<LibraryFile, 'focalPoint'>>;
  className?: string;
}

/** A file's picture, or else the icon of its type. `className` gives it a size. */
export function FileThumbnail({ file, className }: Props): ReactNode {
  const { baseUrl } = useViewer();
  const [failed, setFailed] = useState('');
  const { thumbnailUrl: url, mimetype, focalPoint } = file;
  const Icon = icons[categoryOf(mimetype)];
  const { x, y } = focalPoint ?? { x: 0.5, y: 0.5 };
  const isDrawing = /png|svg/.test(mimetype);
  return (
    <span
      className={cn(
        'bg-subtle text-muted relative flex shrink-0 items-center justify-center overflow-hidden rounded-md',
        className,
      )}
    >
      <Icon strokeWidth={1.5} className="size-1/2 max-h-10 max-w-10" />
      {url && url !== failed && (
        <img
          alt=""
          src={onThisHost(url, baseUrl)}
          loading="lazy"
          draggable={false}
          onError={() => setFailed(url)}
          style={isDrawing ? undefined : { objectPosition: `${x * 100}% ${y * 100}%` }}
          className={cn(
            'absolute inset-0 size-full',
            isDrawing ? 'object-scale-down' : 'object-cover',
            !/jpeg|\/x-/.test(mimetype) && behindTransparency,
          )}
        />
      )}
    </span>
  );
}
