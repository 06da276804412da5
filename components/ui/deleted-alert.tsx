'use client';

import { usePathname, useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Alert } from './alert';
import { Button } from './button';
import { useDialog } from './dialog';

interface Props {
  discard(): void;
  /** Absent where a form's values are not enough to create the thing. */
  recreate?: () => void;
}

/** Tells a form's editor that its subject is gone. Leaving goes to the list of the page's section. */
export function DeletedAlert({ discard, recreate }: Props): ReactNode {
  const router = useRouter();
  const dialog = useDialog();
  const pathname = usePathname();

  function leave(): void {
    discard();
    dialog?.close();
    const list = pathname.split('/').slice(0, 3).join('/');
    if (list === pathname) router.refresh();
    else router.push(list);
  }

  const choices = (
    <>
      <Button size="sm" onClick={leave}>
        Discard mine and leave
      </Button>
      {recreate && (
        <Button size="sm" onClick={recreate}>
          Create it again from mine
        </Button>
      )}
    </>
  );
  return (
    <Alert tone="danger" actions={choices}>
      Someone deleted this after you opened it. Nothing was saved.
    </Alert>
  );
}
