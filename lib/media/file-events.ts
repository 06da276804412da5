import { processWide } from '@/lib/platform/process-wide';
import type { MediaFile } from './media-file';

type Listener = (file: MediaFile) => Promise<void>;

const listeners = processWide('media.storedListeners', (): Listener[] => []);

/**
 * Hears that a file was added or got new content, in the transaction that records it. A listener
 * enqueues a job for anything that takes time.
 */
export function onFileStored(listener: Listener): void {
  listeners().push(listener);
}

export async function emitFileStored(file: MediaFile): Promise<void> {
  for (const listener of listeners()) await listener(file);
}
