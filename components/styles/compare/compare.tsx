'use client';

import { Columns2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { ContactSheet, type SheetProps } from './contact-sheet';

/** The button that opens the saved style and the edit side by side. */
export function Compare({ unsaved, ...sheet }: SheetProps & { unsaved: boolean }): ReactNode {
  const trigger = (
    <Button>
      <Columns2 /> Compare
    </Button>
  );
  return (
    <Dialog
      size="xl"
      title="Compare saved and unsaved"
      description={
        unsaved ? 'Visitors see no change until you save.' : 'You have no unsaved changes.'
      }
      trigger={trigger}
    >
      <ContactSheet {...sheet} />
    </Dialog>
  );
}
