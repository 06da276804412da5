'use client';

import type { ReactNode } from 'react';
import { Page } from '@/components/shell/page';
import { PageFailure, type FailureProps } from '@/components/shell/page-failure';

export default function ErrorPage({ error }: FailureProps): ReactNode {
  return (
    <Page title="Something went wrong">
      <PageFailure error={error} />
    </Page>
  );
}
