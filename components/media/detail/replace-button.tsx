'use client';

import { Replace } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { ChooseFilesButton } from '@/components/media/upload/choose-files-button';
import { DropOverlay } from '@/components/media/upload/drop-overlay';
import { UploadList } from '@/components/media/upload/upload-list';
import { isActive, UploadQueue } from '@/components/media/upload/upload-queue';
import { useUploads } from '@/components/media/upload/use-uploads';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { formatCount } from '@/components/ui/format';
import { reportSuccess } from '@/components/ui/use-action';
import type { ChangeReport } from '@/lib/http/confirm-impact';

interface Props {
  file: { id: string; filename: string; version: number };
  maxBytes: number;
  keepDays: number;
}

export function ReplaceButton({
  file: { id, filename, version },
  maxBytes,
  keepDays,
}: Props): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const [queue] = useState(() => new UploadQueue());
  const uploads = useUploads(queue, () => {
    queue.dismiss();
    setOpen(false);
    router.refresh();
  });
  const busy = uploads.some(isActive);

  const onReport = (report: ChangeReport): void =>
    void reportSuccess({ success: `Replaced ${filename}` }, { ...report, ok: true, value: null });

  function send([file, ...more]: File[]): void {
    if (more.length > 0) toast.error('A file is replaced by one file.');
    if (!file || more.length > 0 || busy) return;
    queue.dismiss();
    queue.add([{ method: 'PUT', path: `media/${id}/file`, file, maxBytes, version, onReport }]);
  }

  const wayBack =
    keepDays > 0
      ? `This can be undone for ${formatCount(keepDays, 'day')}.`
      : 'The old is not kept.';
  const trigger = (
    <Button busy={busy}>
      <Replace /> Replace
    </Button>
  );
  return (
    <Dialog
      size="sm"
      {...{ trigger, open }}
      onOpenChange={setOpen}
      title={`Replace ${filename}`}
      description={`Its URI, texts, focal point and crops stay, so everything that uses it shows the new content. ${wayBack}`}
    >
      <DropOverlay onFiles={(dropped) => send(dropped.map(({ file }) => file))}>
        in place of {filename}
      </DropOverlay>
      <div className="border-line-strong/70 flex flex-col items-center gap-2 rounded-lg border border-dashed p-6">
        <ChooseFilesButton variant="primary" busy={busy} onFiles={send}>
          Choose a file
        </ChooseFilesButton>
        <p className="text-muted text-xs">or drop one here</p>
      </div>
      <UploadList queue={queue} uploads={uploads} className="mt-3" />
    </Dialog>
  );
}
