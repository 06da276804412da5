'use client';

import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { ProblemError, unwrap } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm-dialog';
import { Dialog, type DialogProps } from '@/components/ui/dialog';
import { Loading } from '@/components/ui/spinner';
import type { RestorePlan } from '@/lib/config/history/restore-entry';
import { useConfigActions, type RestoreRequest } from './config-actions';
import { SummaryList } from './summary-list';
import { useAfterRestore } from './use-after-restore';

interface Props extends Pick<DialogProps, 'trigger' | 'open' | 'onOpenChange'> {
  request: RestoreRequest;
  onRestored?(): void;
}

function sentencesOf(
  change: RestorePlan['changes'][number],
  _index: number,
  all: unknown[],
): string[] {
  const { title, before, after, summary } = change;
  // Among several things, each line says which it is about.
  const about = (line: string): string =>
    all.length > 1 && !line.startsWith(`${title}: `) ? `${title}: ${line}` : line;
  if (summary.length > 0) return summary.map(about);
  if (after === null) return [`${title} is removed.`];
  return [before === null ? `${title} comes back.` : `${title} is saved again.`];
}

function Conflicts({ conflicts }: Pick<RestorePlan, 'conflicts'>): ReactNode {
  if (conflicts.length === 0) return null;
  return (
    <Alert tone="warning" title="This was changed again afterwards">
      {conflicts.slice(0, 20).map(({ shown }, index) => (
        <dl key={index} className="text-ink mt-1.5 grid grid-cols-[auto_minmax(0,1fr)] gap-x-3">
          <dt className="col-span-2 font-medium">{shown.field}</dt>
          <dt className="text-muted">Now</dt>
          <dd>{shown.current}</dd>
          <dt className="text-muted">After undoing</dt>
          <dd>{shown.restored}</dd>
        </dl>
      ))}
      {conflicts.length > 20 && <p>And {conflicts.length - 20} more.</p>}
    </Alert>
  );
}

function Restoration({ request: asked, onRestored }: Props): ReactNode {
  const { planRestore, restore } = useConfigActions();
  const afterRestore = useAfterRestore();
  const [rename, setRename] = useState<true>();
  const request = { ...asked, rename };
  const {
    data: plan,
    error,
    refetch,
  } = useQuery({
    queryKey: ['restore', request],
    queryFn: () => unwrap(planRestore(request)),
    gcTime: 0,
    // What the person agrees to must not change under their hand.
    staleTime: 'static',
  });
  if (error) {
    const canRename = error instanceof ProblemError && 'freeUri' in error.problem;
    const rename = (
      <Button size="sm" onClick={() => setRename(true)}>
        Use that name
      </Button>
    );
    return (
      <Alert tone={canRename ? 'warning' : 'danger'} actions={canRename && rename}>
        {error.message}
      </Alert>
    );
  }
  if (!plan) return <Loading label="Working out what would change…" />;

  const { changes, conflicts, leftOut, refusal, seen } = plan;
  const isUndo = request.scope === 'change';
  const force = conflicts.length > 0;
  const isMoot = changes.length === 0 && 'Nothing would change.';
  async function run(): ReturnType<typeof restore> {
    const result = await restore({ ...request, seen, force });
    if (!result.ok && result.problem.status === 412) {
      await refetch();
      const detail =
        'Someone changed it just now, so nothing was saved. This is what it would do now.';
      return { ok: false, problem: { ...result.problem, detail } };
    }
    return result;
  }
  return (
    <Confirm
      harmless={!force}
      replacesEdits
      confirm={isUndo ? (force ? 'Undo anyway' : 'Undo') : 'Restore'}
      disabledReason={refusal?.detail ?? isMoot}
      impact={plan.impact}
      action={run}
      success={isUndo ? 'Undone' : 'Restored that version'}
      onSuccess={(restored) => {
        onRestored?.();
        afterRestore(restored);
      }}
    >
      {isMoot ? <p>{isMoot}</p> : <SummaryList lines={changes.flatMap(sentencesOf)} limit={12} />}
      <Conflicts conflicts={conflicts} />
      {leftOut.length > 0 && (
        <Alert tone="warning" title="Not everything comes back">
          <SummaryList lines={leftOut} limit={8} />
        </Alert>
      )}
      {refusal && <Alert tone="danger">{refusal.detail}</Alert>}
    </Confirm>
  );
}

/** Shows how undoing a change, or restoring a version, differs from the present, and then does it. */
export function RestoreDialog(props: Props): ReactNode {
  const isUndo = props.request.scope === 'change';
  return (
    <Dialog
      {...props}
      title={isUndo ? 'Undo this change?' : 'Restore this version?'}
      description={
        isUndo
          ? 'Only what it changed goes back. Everything else stays as it is now.'
          : 'Every field goes back, also those that were changed later.'
      }
    >
      <Restoration {...props} />
    </Dialog>
  );
}
