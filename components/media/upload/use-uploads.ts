import { useEffect, useEffectEvent, useRef, useSyncExternalStore } from 'react';
import { useReloadFiles } from '@/components/media/use-files';
import type { LibraryFile } from '@/lib/media/file-schema';
import { isActive, type Upload, type UploadQueue } from './upload-queue';

const none: Upload[] = [];

/** Follows a queue and keeps lists of files fresh. `onFinished` gets what each batch stored. */
export function useUploads(
  queue: UploadQueue,
  onFinished?: (files: LibraryFile[]) => void,
): Upload[] {
  const uploads = useSyncExternalStore(queue.subscribe, queue.read, () => none);
  const reload = useReloadFiles();
  const reported = useRef(new Set<number>());
  const isBusy = uploads.some(isActive);
  const stored = uploads.filter(({ file }) => file);
  const newest = stored.map(({ id }) => id).join();

  const refresh = useEffectEvent(() => void reload());
  const finish = useEffectEvent(() => {
    const fresh = stored.filter(({ id }) => !reported.current.has(id));
    if (fresh.length === 0) return;
    for (const { id } of fresh) reported.current.add(id);
    void reload();
    onFinished?.(fresh.flatMap(({ file }) => file ?? []));
  });

  useEffect(() => {
    if (!isBusy) finish();
  }, [isBusy, newest]);

  useEffect(() => {
    if (!isBusy) return;
    const timer = setInterval(refresh, 2000);
    return () => clearInterval(timer);
  }, [isBusy]);

  return uploads;
}
