import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import type { MediaFile } from './media-file';

type Listener = (file: MediaFile) => void | Promise<void>;

const listeners = processWide('media.storedListeners', (): Listener[] => []);

/**
 * Hears that a file was added or got new content: after the commit, and only in the process that
 * did it. Nobody waits for a listener, and its failure is only logged.
 */
export function onFileStored(listener: Listener): void {
  listeners().push(listener);
}

export function emitFileStored(file: MediaFile): void {
  for (const listener of listeners()) {
    Promise.resolve(file)
      .then(listener)
      .catch((err: unknown) => log().warn({ err, uri: file.uri }, 'Work on a new file failed'));
  }
}
