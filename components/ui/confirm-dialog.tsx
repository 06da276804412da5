'use client';

import { useState, type ReactNode } from 'react';
import type { ActionResult } from '@/lib/http/action';
import type { Impact } from '@/lib/platform/impact';
import { Alert } from './alert';
import { Button } from './button';
import { Dialog, useDialog, type DialogProps } from './dialog';
import { ImpactList } from './impact-list';
import { isDeclined, perform } from './perform';
import { confirmLeaving, discardUnsavedChanges } from './unsaved-changes';
import { reportSuccess, type Outcome } from './use-action';

interface Confirmation<Output> extends Outcome<Output> {
  /** The verb on the button. */
  confirm: string;
  action(): Promise<ActionResult<Output>>;
  /** For what destroys nothing. */
  harmless?: boolean;
  /** From a dry run. It is listed, so confirming here is not followed by a second question. */
  impact?: readonly Impact[];
  /** The same, where `children` list it. */
  shownImpact?: readonly Impact[];
  /** It changes what the page's forms show, so it asks about their unsaved edits and drops them. */
  replacesEdits?: boolean;
  disabledReason?: string | false;
  children?: ReactNode;
}

/** The inside of a `ConfirmDialog`, for a dialog that first loads what it asks about. */
export function Confirm<Output>(props: Confirmation<Output>): ReactNode {
  const dialog = useDialog();
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState('');

  async function run(): Promise<void> {
    if (props.replacesEdits && !confirmLeaving()) return;
    setBusy(true);
    const result = await perform(props.action, props.impact ?? props.shownImpact);
    setBusy(false);
    if (!result.ok) return setRefusal(isDeclined(result.problem) ? '' : result.problem.detail);
    if (props.replacesEdits) discardUnsavedChanges();
    dialog?.close();
    await reportSuccess(props, result);
  }

  return (
    <div className="space-y-4">
      {props.children}
      <ImpactList impact={props.impact ?? []} />
      {refusal && <Alert tone="danger">{refusal}</Alert>}
      <div className="flex justify-end gap-2">
        <Button onClick={dialog?.close}>Cancel</Button>
        <Button
          variant={props.harmless ? 'primary' : 'danger'}
          busy={busy}
          disabledReason={props.disabledReason}
          onClick={() => void run()}
        >
          {props.confirm}
        </Button>
      </div>
    </div>
  );
}

/** Asks, runs the action, and stays open with the reason if that is refused. */
export function ConfirmDialog<Output>(
  props: Omit<DialogProps, 'children'> & Confirmation<Output>,
): ReactNode {
  return (
    <Dialog size="sm" {...props}>
      <Confirm {...props} />
    </Dialog>
  );
}
