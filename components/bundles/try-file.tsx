'use client';

import { Images } from 'lucide-react';
import type { ReactNode } from 'react';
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
  if (!can(actor, ['media.read', 'media.manage'])) return null;
  return (
    <MediaPickerDialog
      trigger={
        <Button>
          <Images /> Try a file
        </Button>
      }
      filter={{ styleable }}
      onPick={([file]) => file && onPick(file.id)}
    />
  );
}
