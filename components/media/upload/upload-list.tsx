'use client';

import { Ban, CircleAlert, CircleCheck, Clock, RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { formatCount } from '@/components/ui/format';
import { Progress } from '@/components/ui/progress';
import { Spinner } from '@/components/ui/spinner';
import { formatBytes } from '@/lib/platform/bytes';
import { isActive, type Upload, type UploadQueue } from './upload-queue';

const marks = {
  failed: <CircleAlert className="text-danger" />,
  sending: <Spinner className="text-muted" />,
  waiting: <Clock className="text-muted" />,
  cancelled: <Ban className="text-muted" />,
  done: <CircleCheck className="text-success" />,
};

const rank = ({ state }: Upload): number => Object.keys(marks).indexOf(state);
const shownAtOnce = 100;

function Row({ upload, queue }: { upload: Upload; queue: UploadQueue }): ReactNode {
  const { id, state, progress, error, canRetry, file, sending } = upload;
  const name = file?.filename ?? sending.file.name;
  return (
    <li className="flex min-h-11 items-center gap-2.5 py-1.5 pr-1.5 pl-3 [&>svg]:size-4 [&>svg]:shrink-0">
      {marks[state]}
      <div className="min-w-0 flex-1 pr-1.5">
        <p className="flex justify-between gap-3">
          <span className="truncate">{name}</span>
          <span className="text-muted shrink-0 text-xs/5">
            {state === 'cancelled' ? 'Cancelled' : formatBytes(sending.file.size)}
          </span>
        </p>
        {state === 'sending' && <Progress label={name} value={progress} className="mt-1 h-1" />}
        {error && <p className="text-danger text-xs wrap-anywhere">{error}</p>}
      </div>
      {isActive(upload) && progress < 1 && (
        <IconButton size="sm" label={`Cancel ${name}`} onClick={() => queue.cancel(id)}>
          <X />
        </IconButton>
      )}
      {canRetry && (
        <IconButton size="sm" label={`Retry ${name}`} onClick={() => queue.retry(id)}>
          <RotateCw />
        </IconButton>
      )}
    </li>
  );
}

interface Props {
  queue: UploadQueue;
  uploads: Upload[];
  className?: string;
}

export function UploadList({ queue, uploads, className }: Props): ReactNode {
  if (uploads.length === 0) return null;
  const count = (state: Upload['state']) => uploads.filter((each) => each.state === state).length;
  const isBusy = uploads.some(isActive);
  const total = formatCount(uploads.length, 'file');
  const isWhole = count('done') === uploads.length;
  const summary = isWhole ? `Uploaded ${total}` : `Uploaded ${count('done')} of ${total}`;
  const shown = uploads
    .toSorted((a, b) => rank(a) - rank(b))
    .filter(({ state }, index) => index < shownAtOnce || state === 'failed');
  return (
    <section
      aria-label="Uploads"
      className={cn('bg-surface flex flex-col rounded-lg border', className)}
    >
      <div className="flex items-center justify-between gap-3 border-b py-1.5 pr-1.5 pl-3">
        <p role="status" className="font-medium">
          {summary}
          {count('failed') > 0 && <span className="text-danger">, {count('failed')} failed</span>}
        </p>
        <Button
          size="sm"
          variant="ghost"
          onClick={() => (isBusy ? queue.cancel() : queue.dismiss())}
        >
          {isBusy ? 'Cancel all' : 'Dismiss'}
        </Button>
      </div>
      <ul tabIndex={0} aria-label="Each upload" className="max-h-56 divide-y overflow-y-auto">
        {shown.map((upload) => (
          <Row key={upload.id} upload={upload} queue={queue} />
        ))}
      </ul>
    </section>
  );
}
