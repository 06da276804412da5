'use client';

import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { useAction } from '@/components/ui/use-action';
import type { Action } from '@/lib/http/action';

export function RefreshButton(props: { id: string; refresh: Action<{ id: string }> }): ReactNode {
  const { run, busy } = useAction(props.refresh, { success: 'It is up to date' });
  return (
    <Button busy={busy} onClick={() => void run({ id: props.id })}>
      <RefreshCw /> Refresh
    </Button>
  );
}
