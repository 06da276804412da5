'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { DeletedAlert } from '@/components/ui/deleted-alert';
import type { LayerEdits } from './use-layer-edits';

/** Why a layer's last save failed, where no field is at fault. */
export function LayerFailure({ editor }: { editor: LayerEdits }): ReactNode {
  if (editor.isDeleted) return <DeletedAlert discard={() => editor.discard()} />;
  return editor.failure && <Alert tone="danger">{editor.failure}</Alert>;
}
