'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';

export interface FailureProps {
  error: Error & { digest?: string };
}

export function PageFailure({ error }: FailureProps): ReactNode {
  const retry = (
    <Button size="sm" onClick={() => location.reload()}>
      Try again
    </Button>
  );
  return (
    <Alert tone="danger" title="This page could not be shown" actions={retry}>
      {error.digest
        ? `The cause is in the server’s log, under ${error.digest}.`
        : `The browser reports: ${error.message}`}
    </Alert>
  );
}
