'use client';

import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { createContext, use, useRef, useState, type ReactNode } from 'react';
import { IconButton } from './button';
import { cn } from './cn';
import { DialogSurface } from './dialog-surface';
import { confirmDiscard } from './unsaved-changes';

const DialogContext = createContext<{ close(): void } | null>(null);

/** The surrounding dialog, if there is one. */
export function useDialog(): { close(): void } | null {
  return use(DialogContext);
}

const widths = { sm: 'max-w-md', md: 'max-w-lg', lg: 'max-w-3xl', xl: 'max-w-6xl' };

export interface DialogProps {
  title: ReactNode;
  description?: ReactNode;
  /** The button that opens it. Without one, pass `open` and `onOpenChange`. */
  trigger?: ReactNode;
  defaultOpen?: boolean;
  open?: boolean;
  onOpenChange?(open: boolean): void;
  size?: keyof typeof widths;
  /** Mounted only while open, so a form in it starts afresh each time. */
  children: ReactNode;
}

export function Dialog(props: DialogProps): ReactNode {
  const { title, description, trigger, size = 'md', children } = props;
  const [ownOpen, setOwnOpen] = useState(props.defaultOpen ?? false);
  const content = useRef<HTMLDivElement>(null);

  function setOpen(open: boolean): void {
    setOwnOpen(open);
    props.onOpenChange?.(open);
  }

  function request(open: boolean): void {
    if (open || !content.current?.querySelector('[data-unsaved]') || confirmDiscard())
      setOpen(open);
  }

  /** Content marked `data-shown-once` is lost on closing, so only a button closes the dialog. */
  function keepOpen(event: Event): void {
    if (content.current?.querySelector('[data-shown-once]')) event.preventDefault();
  }

  return (
    <Primitive.Root open={props.open ?? ownOpen} onOpenChange={request}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-50 flex items-start justify-center overflow-y-auto bg-black/45 p-3 sm:py-[8vh]">
          <DialogSurface
            ref={content}
            onInteractOutside={keepOpen}
            onEscapeKeyDown={keepOpen}
            {...(!description && { 'aria-describedby': undefined })}
            className={cn(
              'floating relative w-full min-w-0 rounded-xl p-5 outline-none',
              widths[size],
            )}
          >
            <div className="mb-4 space-y-1 pr-8 wrap-anywhere">
              <Primitive.Title className="text-base font-semibold">{title}</Primitive.Title>
              {description && (
                <Primitive.Description className="text-muted">{description}</Primitive.Description>
              )}
            </div>
            <DialogContext value={{ close: () => setOpen(false) }}>{children}</DialogContext>
            <Primitive.Close asChild>
              <IconButton label="Close" className="absolute top-3.5 right-3.5">
                <X />
              </IconButton>
            </Primitive.Close>
          </DialogSurface>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
