'use client';

import { Images } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MediaPickerDialog } from '@/components/media/media-picker';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { can } from '@/lib/access/actor';

interface Props {
  /** Offers only files that take image styles. */
  styleable?: boolean;
  onPick(id: string): void;
}

/** Chooses a library file for a preview. Absent for those who may not read the library. */
export function TryFile({ styleable, onPick }: Props): ReactNode {
  const { actor } = useViewer();
  const [open, setOpen] = useState(false);
  if (!can(actor, ['media.read', 'media.manage'])) return null;
  return (
    <>
      <Button onClick={() => setOpen(true)}>
        <Images /> Try a file
      </Button>
      <MediaPickerDialog
        open={open}
        onOpenChange={setOpen}
        filter={{ styleable }}
        onPick={([file]) => file && onPick(file.id)}
      />
    </>
  );
}
