import { useEffect, useEffectEvent } from 'react';

const holders = new Set<symbol>();
const forms = new Set<() => void>();

export function confirmDiscard(): boolean {
  return window.confirm('You have unsaved changes. Discard them?');
}

export function hasUnsavedChanges(): boolean {
  return holders.size > 0;
}

/**
 * Ask before code navigates or replaces what the forms show. It drops nothing itself. Links, Back
 * and closing the tab ask by themselves.
 */
export function confirmLeaving(): boolean {
  return !hasUnsavedChanges() || confirmDiscard();
}

/**
 * Every form on the page drops its edits and its undo history, and shows the stored version. That
 * includes the one that the next refresh brings.
 */
export function discardUnsavedChanges(): void {
  for (const discard of forms) discard();
}

/** Lets `discardUnsavedChanges` reach a form. */
export function useDiscardRequests(discard: () => void): void {
  const onRequest = useEffectEvent(discard);
  useEffect(() => {
    const form = (): void => onRequest();
    forms.add(form);
    return () => void forms.delete(form);
  }, []);
}

/** Like `confirmLeaving`, before a full page load, which then does not ask a second time. */
export function confirmUnloading(): boolean {
  if (!confirmLeaving()) return false;
  listening?.abort();
  return true;
}

function leavesPage(event: MouseEvent): boolean {
  const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
  if (!(link instanceof HTMLAnchorElement) || link.origin !== location.origin) return false;
  const elsewhere = event.metaKey || event.ctrlKey || event.shiftKey || link.target === '_blank';
  const samePage = link.pathname === location.pathname && link.search === location.search;
  return !elsewhere && !samePage && !link.hasAttribute('download');
}

function onClick(event: MouseEvent): void {
  if (!leavesPage(event) || confirmDiscard()) return;
  event.preventDefault();
  event.stopPropagation();
}

function onNavigate(event: Event): void {
  const isBack = 'navigationType' in event && event.navigationType === 'traverse';
  if (isBack && event.cancelable && !confirmDiscard()) event.preventDefault();
}

function onUnload(event: Event): void {
  event.preventDefault();
}

let listening: AbortController | undefined;

function listen(): AbortController {
  const controller = new AbortController();
  const { signal } = controller;
  window.addEventListener('beforeunload', onUnload, { signal });
  document.addEventListener('click', onClick, { signal, capture: true });
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener('navigate', onNavigate, { signal });
  return controller;
}

/** While `dirty`, leaving the page asks first. */
export function useUnsavedChanges(dirty: boolean): void {
  useEffect(() => {
    if (!dirty) return;
    const holder = Symbol();
    if (holders.size === 0) listening = listen();
    holders.add(holder);
    return () => {
      holders.delete(holder);
      if (holders.size === 0) listening?.abort();
    };
  }, [dirty]);
}
