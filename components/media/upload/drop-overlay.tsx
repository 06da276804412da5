'use client';

import { Upload } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { droppedFiles, type Dropped } from './dropped-files';

interface Props {
  onFiles(files: Dropped[]): void;
  /** Where the files will go. */
  children: ReactNode;
}

/** While it is mounted, files can be dropped anywhere in the window, or pasted. */
export function DropOverlay({ onFiles, children }: Props): ReactNode {
  // Entering an element comes before leaving the last, so the depth is 0 only outside the window.
  const [depth, setDepth] = useState(0);
  const take = useEffectEvent((event: Event, data: DataTransfer | null) => {
    setDepth(0);
    if (!data?.types.includes('Files')) return;
    event.preventDefault();
    droppedFiles(data).then(onFiles, () => toast.error('The browser could not read that folder.'));
  });

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const onDrag = (step: number) => (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDepth((current) => Math.max(current + step, 0));
    };
    function onPaste(event: ClipboardEvent): void {
      // Office programs put a picture of copied text beside the text itself.
      const isText = event.clipboardData?.types.includes('text/plain');
      const isInField = event.target instanceof Element && event.target.matches('input, textarea');
      if (!isText || !isInField) take(event, event.clipboardData);
    }
    window.addEventListener('dragenter', onDrag(1), options);
    window.addEventListener('dragover', onDrag(0), options);
    window.addEventListener('dragleave', onDrag(-1), options);
    window.addEventListener('drop', (event) => take(event, event.dataTransfer), options);
    window.addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className="bg-surface/90 border-accent pointer-events-none fixed inset-2 z-50 flex flex-col items-center justify-center gap-1 rounded-xl border-2 border-dashed p-6 text-center">
      <Upload className="text-accent-ink mb-2 size-8" />
      <p className="text-lg font-semibold">Drop to upload</p>
      <p className="text-muted">{children}</p>
    </div>
  );
}
