'use client';

import { useQuery } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { unwrap } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import { formatCount } from '@/components/ui/format';
import { Loading } from '@/components/ui/spinner';
import { useAfterDelete } from '@/components/ui/use-after-delete';
import type { Action } from '@/lib/http/action';
import type { Impact } from '@/lib/platform/impact';
import { useReloadFiles } from './use-files';

export interface DeleteActions {
  remove: Action<{ ids: string[] }>;
  plan: Action<{ ids: string[] }, Impact[]>;
}

interface Props {
  files: { id: string; filename: string }[];
  actions: DeleteActions;
  /** For how long the files can be restored; 0 if some cannot. */
  keepDays: number;
  disabledReason?: string | false;
  /** Where to go afterwards. */
  thenHref?: string;
}

const nameOf = ([first, ...rest]: Props['files']): string =>
  first && rest.length === 0 ? first.filename : formatCount(rest.length + 1, 'file');

function Deletion({ files, actions, keepDays, thenHref }: Props): ReactNode {
  const afterDelete = useAfterDelete(thenHref);
  const reload = useReloadFiles();
  const ids = files.map(({ id }) => id);
  const { data, error } = useQuery({
    queryKey: ['file-deletion', ids],
    queryFn: () => unwrap(actions.plan({ ids })),
    gcTime: 0,
  });
  if (error) return <Alert tone="danger">{error.message}</Alert>;
  if (!data) return <Loading label="Looking for what uses it…" />;
  const [them, their] = files.length === 1 ? ['it', 'Its'] : ['them', 'Their'];
  return (
    <Confirm
      confirm="Delete"
      impact={data}
      action={() => actions.remove({ ids })}
      success={`Deleted ${nameOf(files)}`}
      onSuccess={() => {
        void reload();
        afterDelete();
      }}
    >
      <p>
        {data.length === 0 && `Nothing in Backlot uses ${them}. `}
        {their} URLs and derivatives stop working.{' '}
        {keepDays > 0
          ? `This can be undone for ${formatCount(keepDays, 'day')}.`
          : 'This cannot be undone.'}
      </p>
    </Confirm>
  );
}

export function DeleteFilesDialog(props: Props): ReactNode {
  const trigger = (
    <Button disabledReason={props.disabledReason}>
      <Trash2 /> Delete
    </Button>
  );
  return (
    <Dialog title={`Delete ${nameOf(props.files)}?`} trigger={trigger}>
      <Deletion {...props} />
    </Dialog>
  );
}
