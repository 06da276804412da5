'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { ProblemError } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { confirmLeaving, discardUnsavedChanges } from '@/components/ui/unsaved-changes';

/** The way on, when a request was refused because the saved style has another script by now. */
export function LoadSaved({ refusal }: { refusal: Error | null }): ReactNode {
  const router = useRouter();
  if (!(refusal instanceof ProblemError && refusal.problem.scriptChanged)) return null;
  function load(): void {
    if (!confirmLeaving()) return;
    discardUnsavedChanges();
    router.refresh();
  }
  return (
    <Button size="sm" className="mt-2 flex" onClick={load}>
      Load the saved style
    </Button>
  );
}
