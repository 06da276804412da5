'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Trash2, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { unwrap } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { ImpactList } from '@/components/ui/impact-list';
import { Checkbox, Select } from '@/components/ui/input';
import { Loading } from '@/components/ui/spinner';
import { useAfterDelete } from '@/components/ui/use-after-delete';
import type { ConfigEntry } from '@/lib/config/kind';
import { useConfigActions } from './config-actions';
import { SummaryList } from './summary-list';

interface Props {
  kind: string;
  entry: Pick<ConfigEntry<unknown>, 'name' | 'version' | 'state'>;
  label: string;
  /** Where to go once it is deleted. Without it the page is refreshed. */
  thenHref?: string;
  trigger?: ReactNode;
}

function Deletion({ kind, entry: { name, version, state }, label, thenHref }: Props): ReactNode {
  const { planDeletion, remove } = useConfigActions();
  const afterDelete = useAfterDelete(state === 'overridden' ? undefined : thenHref);
  const [replacement, setReplacement] = useState('');
  const [revoke, setRevoke] = useState(false);
  const input = { kind, name, version, replacement: replacement || undefined, revoke };
  const {
    data: plan,
    error,
    isPlaceholderData,
  } = useQuery({
    queryKey: ['deletion', input],
    queryFn: () => unwrap(planDeletion(input)),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (error && !replacement) return <Alert tone="danger">{error.message}</Alert>;
  if (error) {
    const back = (
      <Button size="sm" onClick={() => setReplacement('')}>
        Choose another
      </Button>
    );
    return (
      <Alert tone="danger" actions={back}>
        {error.message}
      </Alert>
    );
  }
  if (!plan) return <Loading label="Looking for what uses it…" />;

  const { impact, refusal, replacements, note, changes } = plan;
  const reverts = state === 'overridden';
  const hasGrants = !reverts && impact.some((each) => each.kind === 'oauth-connection');
  const obstacle = refusal?.detail.replace(
    'Choose a replacement.',
    replacements.length > 0 ? '$&' : 'Nothing fits in its place, so change that first.',
  );
  return (
    <Confirm
      confirm={reverts ? 'Revert' : 'Delete'}
      replacesEdits={reverts}
      disabledReason={isPlaceholderData ? 'Working out what would change…' : obstacle}
      shownImpact={impact}
      action={() => remove(input)}
      success={`${reverts ? 'Reverted' : 'Deleted'} ${label}`}
      onSuccess={afterDelete}
    >
      {reverts && <SummaryList lines={changes[0]?.summary ?? []} limit={8} />}
      {!reverts && impact.length === 0 && !refusal && <p>Nothing in Backlot uses it.</p>}
      <ImpactList impact={impact} />
      {note && <p className="text-muted">{note}</p>}
      {obstacle && <Alert tone="warning">{obstacle}</Alert>}
      {replacements.length > 0 && (
        <Field label="Replace it with">
          {(control) => (
            <Select
              {...control}
              options={[{ value: '', label: 'Choose…' }, ...replacements]}
              value={replacement}
              onChange={(event) => setReplacement(event.target.value)}
            />
          )}
        </Field>
      )}
      {hasGrants && (
        <Checkbox
          label="Revoke at the provider"
          hint="Undoing the deletion cannot bring a revoked connection back."
          checked={revoke}
          onChange={(event) => setRevoke(event.target.checked)}
        />
      )}
    </Confirm>
  );
}

/** Deletes what was made here, reverts what was overridden, and is absent for a default. */
export function DeleteConfigButton(props: Props): ReactNode {
  const { entry, label, trigger } = props;
  if (entry.state === 'default') return null;
  const reverts = entry.state === 'overridden';
  const verb = reverts ? 'Revert' : 'Delete';
  const button = trigger ?? (
    <Button>
      {reverts ? <Undo2 /> : <Trash2 />} {verb}
    </Button>
  );
  return (
    <Dialog
      trigger={button}
      title={`${verb} ${label}?`}
      description={
        reverts && 'It goes back to its definition in code. Your version stays in the history.'
      }
    >
      <Deletion {...props} />
    </Dialog>
  );
}
