'use client';

import { Popover as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

interface Props extends ComponentProps<typeof Primitive.Content> {
  trigger: ReactNode;
  /** Names it for screen readers. */
  label: string;
  open?: boolean;
  onOpenChange?(open: boolean): void;
}

export function Popover(props: Props): ReactNode {
  const { trigger, label, open, onOpenChange, className, ...rest } = props;
  return (
    // Modal, or it could not be scrolled inside a dialog.
    <Primitive.Root modal open={open} onOpenChange={onOpenChange}>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          aria-label={label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className={cn(
            'floating max-h-(--radix-popover-content-available-height) w-72 max-w-[calc(100vw-1rem)] overflow-y-auto p-3 outline-none',
            className,
          )}
          {...rest}
        />
      </Primitive.Portal>
    </Primitive.Root>
  );
}
