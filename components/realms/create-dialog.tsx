'use client';

import { Plus } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';

/** A "New …" button with its dialog, which `?new=1` opens too. */
export function CreateDialog(props: { title: string; children: ReactNode }): ReactNode {
  const asked = useSearchParams().has('new');
  const trigger = (
    <Button variant="primary">
      <Plus /> {props.title}
    </Button>
  );
  return (
    <Dialog
      key={String(asked)}
      title={props.title}
      trigger={trigger}
      defaultOpen={asked}
      onOpenChange={(open) => asked && !open && history.replaceState(null, '', location.pathname)}
    >
      {props.children}
    </Dialog>
  );
}
