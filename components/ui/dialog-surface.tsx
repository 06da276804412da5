'use client';

import { Dialog } from 'radix-ui';
import { useState, type ComponentProps, type ReactNode } from 'react';

function findOpener(): HTMLElement | null {
  const focused = document.activeElement;
  // A menu's item is gone by the time that the dialog closes, but the menu's button is not.
  const button = focused?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  if (button) return document.getElementById(button);
  return focused instanceof HTMLElement && focused !== document.body ? focused : null;
}

/**
 * A dialog's content, which gives the focus back to where it came from. Radix does so only for a
 * dialog with a trigger. Put it inside the portal, where it is mounted at each opening.
 */
export function DialogSurface(props: ComponentProps<typeof Dialog.Content>): ReactNode {
  const [opener] = useState(findOpener);
  function returnFocus(event: Event): void {
    if (!opener?.isConnected) return;
    event.preventDefault();
    opener.focus();
  }
  return <Dialog.Content onCloseAutoFocus={returnFocus} {...props} />;
}
