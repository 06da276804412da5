'use client';

import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { Play, Square } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { api } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CheckboxField } from '@/components/ui/form-fields';
import { formatCount } from '@/components/ui/format';
import { Progress } from '@/components/ui/progress';
import type { RenderRun } from '@/lib/images/ahead/run-schema';

function describeRun({ state, total, done, failed }: RenderRun): string {
  const images = formatCount(total, 'image');
  const failures = failed > 0 ? ` ${failed.toLocaleString('en')} could not be rendered.` : '';
  switch (state) {
    case 'none':
      return `The library has ${images}.`;
    case 'running':
      return `${done.toLocaleString('en')} of ${images}. You can leave this page.${failures}`;
    case 'cancelled':
      return `Stopped after ${done.toLocaleString('en')} of ${images}.${failures}`;
    case 'done':
      return `${formatCount(done - failed, 'image')} ready.${failures}`;
  }
}

interface Props {
  style: string;
  /** The saved style's version. A save ends or restarts a run, so the panel asks again. */
  version?: number;
}

/** Renders the whole library in a saved style. It goes inside the style's form. */
export function RenderAhead({ style, version }: Props): ReactNode {
  const router = useRouter();
  const queries = useQueryClient();
  const path = `styles/${style}/render-ahead`;
  const queryKey = ['render-ahead', style, version];
  const { data: run, error } = useQuery({
    queryKey,
    queryFn: ({ signal }) => api<RenderRun>(path, { signal }),
    refetchInterval: ({ state }) => state.data?.state === 'running' && 700,
    staleTime: 0,
  });
  const change = useMutation({
    mutationFn: (method: 'POST' | 'DELETE') => api<RenderRun>(path, { method }),
    onMutate: () => queries.cancelQueries({ queryKey }),
    onSuccess: (changed) => queries.setQueryData(queryKey, changed),
  });

  const isRunning = run?.state === 'running';
  const hasEnded = change.isSuccess && !isRunning;
  // The page around this panel shows the cache's use and the cause of a failure.
  useEffect(() => {
    if (hasEnded) router.refresh();
  }, [hasEnded, router]);

  const failure = change.error ?? error;
  return (
    <Card
      title="Render ahead"
      description="Make this style’s images now, so that no visitor waits for the first one."
      actions={
        <Button
          busy={change.isPending}
          disabledReason={run?.total === 0 && 'Upload an image first.'}
          onClick={() => change.mutate(isRunning ? 'DELETE' : 'POST')}
        >
          {isRunning ? <Square /> : <Play />}
          {isRunning ? 'Stop' : 'Render library'}
        </Button>
      }
    >
      <div className="space-y-2">
        {isRunning && <Progress label="Images rendered" value={run.done / run.total} />}
        <p
          role="status"
          aria-live={isRunning ? 'off' : 'polite'}
          className={failure || run?.failed ? 'text-danger' : 'text-muted tabular-nums'}
        >
          {failure?.message ?? (run ? describeRun(run) : 'Counting images…')}
        </p>
        <CheckboxField name="renderAhead" label="Render each new upload as it arrives" />
      </div>
    </Card>
  );
}
