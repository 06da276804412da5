'use client';

import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { settle } from '@/components/ui/api';
import { confirmLeaving, discardUnsavedChanges } from '@/components/ui/unsaved-changes';
import { onUndoRequest } from '@/components/ui/use-action';
import { useConfigActions } from './config-actions';
import { RestoreDialog } from './restore-dialog';
import { useAfterRestore } from './use-after-restore';

/** Carries out a toast's Undo: at once where that is plain, and otherwise by the usual dialog. */
export function UndoRequests(): ReactNode {
  const { restore } = useConfigActions();
  const afterRestore = useAfterRestore();
  const [asking, setAsking] = useState<number[]>();
  const undo = useEffectEvent(async (ids: number[]) => {
    if (!confirmLeaving()) return;
    discardUnsavedChanges();
    const result = await settle(restore({ ids, scope: 'change' }));
    if (!result.ok) {
      return result.problem.status === 409
        ? setAsking(ids)
        : void toast.error(result.problem.detail);
    }
    const { leftOut } = result.value;
    if (leftOut) {
      const description = leftOut.slice(0, 5).join(' ');
      toast.warning('Undone, but not everything came back', { description, duration: 20_000 });
    } else toast.success('Undone');
    discardUnsavedChanges();
    afterRestore(result.value);
  });
  useEffect(() => onUndoRequest((ids) => void undo(ids)), []);
  if (!asking) return null;
  return (
    <RestoreDialog
      open
      onOpenChange={() => setAsking(undefined)}
      request={{ ids: asking, scope: 'change' }}
    />
  );
}
