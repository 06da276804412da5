import { createReadStream } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isLeaseHeld, withLease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { announce, transaction } from '@/lib/platform/transaction';
import { fileTopic } from './find-file';
import type { MediaFile } from './media-file';
import { resolveUri } from './wrappers/registry';

/** Short, so that a node killed while writing holds nobody up for long. It is renewed. */
const leaseMs = 15_000;

/** Keeps the writes to one URI in the order of their commits, across processes. */
async function oneAtATime<T>(uri: string, work: () => Promise<T>): Promise<T> {
  for (;;) {
    const result = await withLease(`write:${uri}`, leaseMs, work);
    if (result.held) return result.value;
    await sleep(50);
  }
}

/** Whether the library may describe content that the file's wrapper does not have yet. */
export function isBeingWritten(uri: string): Promise<boolean> {
  return isLeaseHeld(`write:${uri}`);
}

interface Steps {
  /** Checks and records the change. It runs in a transaction. */
  commit(): Promise<MediaFile>;
  /** Takes the record back, because the wrapper failed and still holds what it held. */
  revert(file: MediaFile): Promise<unknown>;
}

/**
 * Hands a file from disk to an extension's wrapper. Such a write cannot be taken back, so it comes
 * after the commit, when nothing can refuse the change any more.
 */
export function writeThrough(uri: string, path: string, steps: Steps): Promise<MediaFile> {
  const { wrapper, target } = resolveUri(uri);
  return oneAtATime(uri, async () => {
    const file = await transaction(steps.commit);
    const content = createReadStream(path);
    try {
      await wrapper.write?.(target, content);
    } catch (error) {
      // The scratch file may be gone before a stream that nobody read has opened it.
      content.on('error', () => undefined).destroy();
      await steps.revert(file).catch((err: unknown) => {
        log().error({ err, uri }, 'The library describes content that its wrapper did not store');
      });
      throw error;
    }
    // What was answered between the commit and the write showed the former content.
    await transaction(async () => announce(fileTopic, uri));
    return file;
  });
}
