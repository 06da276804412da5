'use client';

import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { Action } from '@/lib/http/action';
import type { Entity, EntityKey } from '@/lib/media/entities/entity';

interface Props {
  entity: Entity;
  remove: Action<EntityKey & { version: number }>;
}

export function DeleteEntity({ entity, remove }: Props): ReactNode {
  const { type, id, site, version, label } = entity;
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
      action={() => remove({ type, id, site, version })}
      success={`Deleted ${label}`}
      onSuccess={() => router.push('/admin/entities')}
    />
  );
}
