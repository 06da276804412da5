'use client';

import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { Action } from '@/lib/http/action';
import type { Entity } from '@/lib/media/entities/entity';

interface Props {
  entity: Entity;
  remove: Action<Pick<Entity, 'type' | 'id' | 'version'>>;
}

export function DeleteEntity({ entity: { type, id, version, label }, remove }: Props): ReactNode {
  const router = useRouter();
  return (
    <ConfirmDialog
      trigger={
        <Button>
          <Trash2 /> Delete
        </Button>
      }
      title={`Delete ${label}?`}
      description="Its files stay in the library. Captions that came from it go back to each file's own."
      confirm="Delete"
      action={() => remove({ type, id, version })}
      success={`Deleted ${label}`}
      onSuccess={() => router.push('/admin/entities')}
    />
  );
}
