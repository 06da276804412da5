'use client';

import { useQuery } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { UsageList } from '@/components/config/usage-list';
import { Alert } from '@/components/ui/alert';
import { unwrap } from '@/components/ui/api';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm-dialog';
import { Dialog } from '@/components/ui/dialog';
import { formatCount } from '@/components/ui/format';
import { Loading } from '@/components/ui/spinner';
import { useAfterDelete } from '@/components/ui/use-after-delete';
import type { Usage } from '@/lib/config/usages';
import type { Action } from '@/lib/http/action';
import { useReloadFiles } from './use-files';

export interface DeleteActions {
  remove: Action<{ ids: string[] }>;
  usage: Action<{ ids: string[] }, { items: Usage[]; more: number }>;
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
    queryKey: ['file-usage', ids],
    queryFn: () => unwrap(actions.usage({ ids })),
    gcTime: 0,
  });
  if (error) return <Alert tone="danger">{error.message}</Alert>;
  if (!data) return <Loading label="Looking for what uses it…" />;
  const [them, their] = files.length === 1 ? ['it', 'Its'] : ['them', 'Their'];
  return (
    <Confirm
      confirm="Delete"
      action={() => actions.remove({ ids })}
      success={`Deleted ${nameOf(files)}`}
      onSuccess={() => {
        void reload();
        afterDelete();
      }}
    >
      <p>
        {data.items.length === 0 && `Nothing in Backlot uses ${them}. `}
        {their} URLs and derivatives stop working.{' '}
        {keepDays > 0
          ? `The audit log can restore the ${files.length === 1 ? 'file' : 'files'} for ${formatCount(keepDays, 'day')}.`
          : 'This cannot be undone.'}
      </p>
      {data.items.length > 0 && (
        <>
          <Alert tone="warning">
            Still in use. An entity loses {them}, and a style that draws {them} cannot render.
          </Alert>
          <UsageList usages={data.items} />
        </>
      )}
      {data.more > 0 && <p>And {formatCount(data.more, 'more entity', 'more entities')}.</p>}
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
    <Dialog size="sm" title={`Delete ${nameOf(props.files)}?`} trigger={trigger}>
      <Deletion {...props} />
    </Dialog>
  );
}
