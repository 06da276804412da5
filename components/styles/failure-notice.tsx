'use client';

import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { api } from '@/components/ui/api';
import { Code } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { StyleHealth } from '@/lib/images/styles/style-health';
import { keyFollowingFiles } from './editor-scope';

interface Props {
  style: string;
  /** As the page was loaded. */
  failure: NonNullable<StyleHealth['lastFailure']>;
}

/** The style's latest failed request, for as long as its cause lasts. */
export function FailureNotice({ style, failure }: Props): ReactNode {
  const { data } = useQuery({
    queryKey: keyFollowingFiles('style-failure', style, failure.at),
    queryFn: async () => (await api<StyleHealth>(`styles/${style}/health`)).lastFailure,
    initialData: failure,
  });
  if (!data) return null;
  const request = [data.uri, data.context].filter(Boolean).join(' ');
  return (
    <Alert
      tone="danger"
      title={
        <>
          A request for this style failed <Time value={data.at} />
        </>
      }
    >
      {data.message} {request && <Code>{request}</Code>}
      <p>This notice goes when the cause is gone, or the style is changed or flushed.</p>
    </Alert>
  );
}
