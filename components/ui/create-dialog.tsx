'use client';

import { Plus } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button, ButtonLink } from './button';
import { Dialog, type DialogProps } from './dialog';

interface Props extends Pick<DialogProps, 'size' | 'children'> {
  title: string;
  /** The button's text, where it is shorter than the title. */
  label?: string;
}

/** Opens a page's `CreateDialog` from an empty state, which the first item will replace. */
export function CreateLink({ page, label }: { page: string; label: string }): ReactNode {
  return (
    <ButtonLink variant="primary" href={`${page}?new=1`}>
      <Plus /> {label}
    </ButtonLink>
  );
}

/** A "New …" button with its dialog, which `?new=1` opens too. */
export function CreateDialog(props: Props): ReactNode {
  const asked = useSearchParams().has('new');
  const trigger = (
    <Button variant="primary">
      <Plus /> {props.label ?? props.title}
    </Button>
  );
  return (
    <Dialog
      key={String(asked)}
      title={props.title}
      size={props.size}
      trigger={trigger}
      defaultOpen={asked}
      onOpenChange={(open) => asked && !open && history.replaceState(null, '', location.pathname)}
    >
      {props.children}
    </Dialog>
  );
}
