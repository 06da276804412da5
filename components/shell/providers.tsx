'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { Tooltip } from 'radix-ui';
import { useEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { Toaster } from 'sonner';
import { ProblemError } from '@/components/ui/api';
import { ImpactQuestions } from '@/components/ui/impact-question';

function retry(failures: number, error: Error): boolean {
  return failures < 2 && error instanceof ProblemError && error.problem.status === 503;
}

/** By default React Query holds a request back while offline, which a page shows as under way. */
const defaultOptions = {
  queries: { retry, networkMode: 'always', refetchOnReconnect: true },
  mutations: { networkMode: 'always' },
} as const;

const toastColors = {
  '--normal-bg': 'var(--color-surface)',
  '--normal-text': 'var(--color-ink)',
  '--normal-border': 'var(--color-line-strong)',
  fontFamily: 'inherit',
} as CSSProperties;

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [queries] = useState(() => new QueryClient({ defaultOptions }));
  // Tells the page's heading and browser tests that the page now responds to input.
  useEffect(() => document.documentElement.setAttribute('data-ready', ''), []);
  return (
    <QueryClientProvider client={queries}>
      <Tooltip.Provider delayDuration={300}>
        {children}
        <ImpactQuestions />
      </Tooltip.Provider>
      {/* Beside the fields of a form, and above its bar with Save. */}
      <Toaster
        position="bottom-right"
        offset={{ bottom: 72 }}
        mobileOffset={{ bottom: 72 }}
        style={toastColors}
      />
    </QueryClientProvider>
  );
}
