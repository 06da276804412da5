import { toast } from 'sonner';
import { formatCount } from '@/components/ui/format';
import { isActive, type Upload, type UploadQueue } from './upload-queue';

function subjectOf(uploads: Upload[]): string {
  const [only] = uploads;
  return only && uploads.length === 1
    ? only.sending.file.name
    : formatCount(uploads.length, 'file');
}

/** For a picker that has closed: once its uploads end, tells of those that it could not hand on. */
export function reportUnseen(queue: UploadQueue): void {
  const late = new Set(queue.read().flatMap((upload) => (isActive(upload) ? upload.id : [])));
  const stop = queue.subscribe(report);
  report();

  function report(): void {
    const uploads = queue.read();
    if (uploads.some(isActive)) return;
    stop();
    const failed = uploads.filter(({ state }) => state === 'failed');
    if (failed.length > 0) {
      const title = `${subjectOf(failed)} ${failed.length > 1 ? 'were' : 'was'} not uploaded`;
      const description = [...new Set(failed.map(({ error }) => error))].slice(0, 3).join(' ');
      toast.error(title, { description, duration: 15_000 });
    }
    const stored = uploads.filter(({ id, file }) => file && late.has(id));
    if (stored.length > 0) {
      const [is, was] = stored.length > 1 ? ['are', 'were'] : ['is', 'was'];
      toast(`${subjectOf(stored)} ${is} in the library, but ${was} not chosen`);
    }
  }
}
