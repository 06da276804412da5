'use client';

import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Action } from '@/lib/http/action';
import { Button } from './button';
import { ConfirmDialog } from './confirm-dialog';
import { useAfterDelete } from './use-after-delete';

interface Props<Input> {
  name: string;
  /** What goes with it, and what stays. */
  description: string;
  remove: Action<Input>;
  input: NoInfer<Input>;
  thenHref: string;
}

/** Deletes what a page is about, after asking, and leaves the page. */
export function DeleteButton<Input>(props: Props<Input>): ReactNode {
  const { name, description, remove, input, thenHref } = props;
  const afterDelete = useAfterDelete(thenHref);
  return (
    <ConfirmDialog
      trigger={
        <Button>
          <Trash2 /> Delete
        </Button>
      }
      title={`Delete ${name}?`}
      description={description}
      confirm="Delete"
      action={() => remove(input)}
      success={`Deleted ${name}`}
      onSuccess={afterDelete}
    />
  );
}
