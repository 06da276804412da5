import { useEffect, type KeyboardEvent, type KeyboardEventHandler } from 'react';

function asksToSave(event: KeyboardEvent | globalThis.KeyboardEvent): boolean {
  return event.key === 's' && (event.metaKey || event.ctrlKey) && !event.defaultPrevented;
}

/**
 * Ctrl+S submits a form. Gives the form's `onKeyDown`, and while there is something to save also
 * listens on the page around it.
 */
export function useSaveShortcut(
  formId: string,
  unsaved: boolean,
): KeyboardEventHandler<HTMLFormElement> {
  useEffect(() => {
    if (!unsaved) return;
    function save(event: globalThis.KeyboardEvent): void {
      const elsewhere =
        event.target instanceof Element && event.target.closest('form, [role=dialog]');
      const form = document.getElementById(formId);
      if (!asksToSave(event) || elsewhere || !(form instanceof HTMLFormElement)) return;
      event.preventDefault();
      form.requestSubmit();
    }
    window.addEventListener('keydown', save);
    return () => window.removeEventListener('keydown', save);
  }, [formId, unsaved]);

  return (event) => {
    if (!asksToSave(event)) return;
    event.preventDefault();
    event.currentTarget.requestSubmit();
  };
}
