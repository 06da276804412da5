'use client';

import { useQuery } from '@tanstack/react-query';
import { Trash2, Undo2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { unwrap } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Confirm, ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/input';
import { Loading } from '@/components/ui/spinner';
import { useAfterDelete } from '@/components/ui/use-after-delete';
import type { ConfigEntry } from '@/lib/config/kind';
import type { Usage } from '@/lib/config/usages';
import { useConfigActions } from './config-actions';
import { UsageList } from './usage-list';

interface Props {
  kind: string;
  entry: Pick<ConfigEntry<unknown>, 'name' | 'version' | 'state'>;
  label: string;
  /** Where to go once it is deleted. Without it the page is refreshed. */
  thenHref?: string;
  /** What else goes with it. */
  consequence?: ReactNode;
  /** What is not configuration, but must be moved or deleted first. */
  heldBy?: readonly Usage[];
  trigger?: ReactNode;
}

function Deletion({
  kind,
  entry: { name, version },
  label,
  thenHref,
  consequence,
  heldBy = [],
}: Props): ReactNode {
  const { planDeletion, remove } = useConfigActions();
  const afterDelete = useAfterDelete(thenHref);
  const [replacement, setReplacement] = useState('');
  const plan = useQuery({
    queryKey: ['deletion', kind, name],
    queryFn: () => unwrap(planDeletion({ kind, name })),
    gcTime: 0,
  });
  if (plan.error) return <Alert tone="danger">{plan.error.message}</Alert>;
  if (!plan.data) return <Loading label="Looking for what uses it…" />;
  const { replacements } = plan.data;
  const usedBy = [...heldBy, ...plan.data.usedBy];
  const advice =
    replacements.length > 0 ? 'Choose a replacement.' : 'Change or delete what uses it first.';
  return (
    <Confirm
      confirm="Delete"
      disabledReason={usedBy.length > 0 && !replacement && advice}
      action={() => remove({ kind, name, version, replacement: replacement || undefined })}
      success={`Deleted ${label}`}
      onSuccess={afterDelete}
    >
      <p>{usedBy.length > 0 ? `It is in use. ${advice}` : 'No other configuration uses it.'}</p>
      {usedBy.length > 0 && <UsageList usages={usedBy} />}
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
      {consequence && <Alert tone="warning">{consequence}</Alert>}
    </Confirm>
  );
}

/** Deletes what was made here, reverts what was overridden, and is absent for a default. */
export function DeleteConfigButton(props: Props): ReactNode {
  const { kind, entry, label, trigger } = props;
  const { remove } = useConfigActions();
  const router = useRouter();
  if (entry.state === 'default') return null;
  const reverts = entry.state === 'overridden';
  const button = trigger ?? (
    <Button>
      {reverts ? <Undo2 /> : <Trash2 />} {reverts ? 'Revert' : 'Delete'}
    </Button>
  );
  return reverts ? (
    <ConfirmDialog
      trigger={button}
      title={`Revert ${label}?`}
      description="It goes back to its definition in code. Your version stays in the history."
      confirm="Revert"
      action={() => remove({ kind, name: entry.name, version: entry.version })}
      success={`Reverted ${label}`}
      onSuccess={() => router.refresh()}
    />
  ) : (
    <Dialog size="sm" trigger={button} title={`Delete ${label}?`}>
      <Deletion {...props} />
    </Dialog>
  );
}
