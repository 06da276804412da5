'use client';

import { useQuery } from '@tanstack/react-query';
import { ListChecks } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { api } from '@/components/ui/api';
import { Badge } from '@/components/ui/badge';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Progress } from '@/components/ui/progress';
import { Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { useAction } from '@/components/ui/use-action';
import type { Action } from '@/lib/http/action';
import type { Page } from '@/lib/platform/schemas';
import type { Job } from '@/lib/runtime/jobs';

interface Actions {
  retry: Action<{ id: string }, void>;
  cancel: Action<{ id: string }, void>;
}

interface Props extends Actions {
  state?: Job['state'];
  cursor?: string;
  limit: number;
  page: Page<Job>;
  counts: Record<Job['state'], number>;
}

const states = {
  failed: { label: 'Failed', tone: 'danger', none: 'No job has failed' },
  running: { label: 'Running', tone: 'accent', none: 'No job is running' },
  waiting: { label: 'Waiting', tone: 'neutral', none: 'No job is waiting' },
} as const;

const count = (value: number): string => value.toLocaleString('en');

function StateBadge({ job }: { job: Job }): ReactNode {
  if (job.cancelling) return <Badge>Stopping</Badge>;
  if (job.state === 'waiting' && job.cause) return <Badge tone="warning">Retrying</Badge>;
  return <Badge tone={states[job.state].tone}>{states[job.state].label}</Badge>;
}

function Summary({ job }: { job: Job }): ReactNode {
  const { label, type, attempts, cause, progress } = job;
  return (
    <div className="space-y-1 wrap-anywhere">
      <p className="font-medium">{label}</p>
      <p className="text-muted flex flex-wrap items-center gap-x-2 text-xs">
        <span className="md:hidden">
          <StateBadge job={job} />
        </span>
        <span className="font-mono">{type}</span>
        {cause && attempts > 0 && <span>Attempt {attempts}</span>}
      </p>
      {progress && progress.total > 0 && (
        <div className="text-muted flex flex-wrap items-center gap-x-2 text-xs tabular-nums">
          <Progress label={label} value={progress.done / progress.total} className="w-28 md:w-40" />
          {count(progress.done)} of {count(progress.total)}
        </div>
      )}
      {cause && <p className="text-danger text-xs">{cause}</p>}
    </div>
  );
}

function When({ job: { runAt, failedAt, createdAt } }: { job: Job }): ReactNode {
  return (
    <>
      {failedAt ? 'Failed' : runAt ? 'Due' : 'Added'}{' '}
      <Time value={failedAt ?? runAt ?? createdAt} />
    </>
  );
}

function Buttons({ job, ...actions }: Actions & { job: Job }): ReactNode {
  const retry = useAction(actions.retry, { success: 'The job starts now' });
  const cancel = useAction(actions.cancel, { success: 'Cancelled the job' });
  const { id, label } = job;
  return (
    <div className="flex gap-1 max-md:flex-col">
      {job.state !== 'running' && job.cause && (
        <Button
          size="sm"
          aria-label={`Retry: ${label}`}
          busy={retry.busy}
          onClick={() => void retry.run({ id })}
        >
          Retry
        </Button>
      )}
      <Button
        size="sm"
        aria-label={`Cancel: ${label}`}
        busy={cancel.busy}
        disabledReason={job.cancelling && 'It is stopping.'}
        onClick={() => void cancel.run({ id })}
      >
        Cancel
      </Button>
    </div>
  );
}

/** Refreshes the page when its jobs have changed, and now and then for the other states' counts. */
function useLiveRefresh(source: string, shown: Page<Job>): void {
  const router = useRouter();
  const polls = useRef(0);
  const { data, dataUpdatedAt } = useQuery({
    queryKey: ['jobs', source],
    queryFn: () => api<Page<Job>>(source),
    refetchInterval: 2000,
    gcTime: 0,
  });
  const onPoll = useEffectEvent(() => {
    if (!data) return;
    if (++polls.current % 10 === 0 || JSON.stringify(data) !== JSON.stringify(shown))
      router.refresh();
  });
  useEffect(() => onPoll(), [dataUpdatedAt]);
}

export function JobList({ state, cursor, limit, page, counts, ...actions }: Props): ReactNode {
  const query = { limit: String(limit), ...(state && { state }), ...(cursor && { cursor }) };
  useLiveRefresh(`jobs?${new URLSearchParams(query)}`, page);
  const filters = [
    { value: undefined, label: 'All', total: counts.failed + counts.running + counts.waiting },
    ...(['failed', 'running', 'waiting'] as const).map((value) => ({
      value,
      label: states[value].label,
      total: counts[value],
    })),
  ];
  const hrefOf = (query: { state?: string; cursor?: string }) => ({
    pathname: '/admin/jobs',
    query: Object.fromEntries(Object.entries(query).filter(([, value]) => value)),
  });
  const columns: Column<Job>[] = [
    { heading: 'Job', cell: (job) => <Summary job={job} /> },
    {
      heading: 'State',
      secondary: true,
      className: 'w-28',
      cell: (job) => <StateBadge job={job} />,
    },
    {
      heading: 'When',
      secondary: true,
      className: 'text-muted w-44 whitespace-nowrap',
      cell: (job) => <When job={job} />,
    },
    { heading: 'Actions', actions: true, cell: (job) => <Buttons job={job} {...actions} /> },
  ];
  // Long jobs take turns at running, and their rows must not swap under the pointer as they do.
  const rank = (job: Job): string => `${job.state === 'failed' ? 0 : 1}${job.id}`;
  const rows = [...page.items].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const none = state ? states[state].none : 'Nothing to do';
  return (
    <>
      <nav aria-label="States" className="flex flex-wrap gap-1">
        {filters.map(({ value, label, total }) => (
          <ButtonLink
            key={label}
            href={hrefOf({ state: value })}
            size="sm"
            variant={value === state ? undefined : 'ghost'}
            aria-current={value === state ? 'page' : undefined}
          >
            {label} <span className="text-muted tabular-nums">{count(total)}</span>
          </ButtonLink>
        ))}
      </nav>
      {page.items.length > 0 ? (
        <Table label="Jobs" columns={columns} rows={rows} rowKey={({ id }) => id} />
      ) : (
        <EmptyState
          icon={<ListChecks />}
          title={cursor ? 'No more jobs' : none}
          action={<ButtonLink href="/admin/styles">Go to image styles</ButtonLink>}
        >
          Backlot renders images ahead, removes expired files and refreshes tokens in the
          background. To see a job here, press Render library on a style.
        </EmptyState>
      )}
      {page.nextCursor && (
        <ButtonLink href={hrefOf({ state, cursor: page.nextCursor })} className="self-center">
          More jobs
        </ButtonLink>
      )}
    </>
  );
}
