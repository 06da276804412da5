'use client';

import type { ReactNode } from 'react';
import { Entrance } from '@/components/shell/entrance';
import { PageFailure, type FailureProps } from '@/components/shell/page-failure';

export default function ErrorPage({ error }: FailureProps): ReactNode {
  return (
    <Entrance title="Something went wrong">
      <PageFailure error={error} />
    </Entrance>
  );
}
