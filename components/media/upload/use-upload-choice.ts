import { useSyncExternalStore } from 'react';
import { useViewer } from '@/components/shell/viewer';

/** Where a person has said that uploads go. */
export interface UploadChoice {
  /** `listed` is the scheme that the list was filtered by at that time. */
  scheme?: { value: string; listed: string };
  folder?: string;
  /** `scope` is the site that the page was about at that time. */
  site?: { value: string | null; scope: string | null };
}

const choices = new Map<string, UploadChoice>();
const listeners = new Set<() => void>();
const nothing: UploadChoice = {};

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

function read(key: string): UploadChoice {
  try {
    if (!choices.has(key)) {
      choices.set(key, JSON.parse(sessionStorage.getItem(key) ?? '{}') as UploadChoice);
    }
  } catch {
    // A browser may refuse storage, and then the choice lasts until a reload.
  }
  return choices.get(key) ?? nothing;
}

function write(key: string, choice: UploadChoice): void {
  choices.set(key, choice);
  for (const listener of listeners) listener();
  try {
    sessionStorage.setItem(key, JSON.stringify(choice));
  } catch {
    // As in `read`.
  }
}

/** The choice lasts as long as the tab, so that going back never makes the next upload public. */
export function useUploadChoice(place: string): [UploadChoice, (changes: UploadChoice) => void] {
  const key = `backlot.uploads.${place}.${useViewer().actor.id}`;
  const choice = useSyncExternalStore(
    subscribe,
    () => read(key),
    () => nothing,
  );
  return [choice, (changes) => write(key, { ...choice, ...changes })];
}
