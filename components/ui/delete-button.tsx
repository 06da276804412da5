'use client';

import { Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import type { Action } from '@/lib/http/action';
import { Button } from './button';
import { ConfirmDialog } from './confirm-dialog';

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
  const router = useRouter();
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
      onSuccess={() => router.push(thenHref)}
    />
  );
}
