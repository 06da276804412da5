'use client';

import { Play } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { kindOf, onThisHost } from '@/components/media/file-labels';
import { FileThumbnail } from '@/components/media/file-thumbnail';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import type { LibraryFile } from '@/lib/media/file-schema';

const neverChanges = () => (): void => undefined;

/** Shows a file that takes no image styles. Mount it anew when the content changes. */
export function FilePreview({ file }: { file: LibraryFile }): ReactNode {
  const { mimetype, filename, embed, hash } = file;
  const url = onThisHost(file.url, useViewer().baseUrl);
  // The hash passes the browser's copy of replaced content; a newer signature must not restart a video.
  const [src] = useState(`${url}${url.includes('?') ? '&' : '?'}v=${hash.slice(0, 12)}`);
  // Many phones cannot show a PDF within a page, and leave the frame blank.
  const showsPdf = useSyncExternalStore(
    neverChanges,
    () => navigator.pdfViewerEnabled,
    () => true,
  );
  const frame = 'bg-canvas w-full rounded-lg border';
  const player = { src, controls: true, preload: 'metadata', 'aria-label': filename };
  if (mimetype.startsWith('video/') && !embed) {
    return <video {...player} className={`${frame} max-h-[60vh]`} />;
  }
  if (mimetype === 'application/pdf' && showsPdf) {
    return <iframe src={src} title={filename} className={`${frame} h-[60vh]`} />;
  }
  return (
    <div className={`${frame} flex flex-col items-center gap-3 px-4 py-16`}>
      <FileThumbnail file={file} className="size-20 rounded-xl" />
      {mimetype.startsWith('audio/') ? (
        <audio {...player} className="w-full max-w-md" />
      ) : (
        <p className="text-muted">{kindOf(file)}, with no picture to show</p>
      )}
    </div>
  );
}

/** The provider's player, which is loaded only when someone asks for it. */
export function PlayButton({ playerUrl, title }: { playerUrl: string; title: string }): ReactNode {
  const trigger = (
    <Button>
      <Play /> Play
    </Button>
  );
  return (
    <Dialog size="lg" title={title} trigger={trigger}>
      <iframe
        src={playerUrl}
        title={title}
        allow="fullscreen; encrypted-media; picture-in-picture"
        referrerPolicy="strict-origin-when-cross-origin"
        className="aspect-video w-full rounded-lg bg-black"
      />
    </Dialog>
  );
}
