import type { Readable } from 'node:stream';

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Bytes under keys that Backlot makes up, such as `files/ab/abcdef`. A missing key gives null. */
export interface BlobStore {
  /** All or nothing, even across a crash: readers see the whole blob or none. */
  write(key: string, body: Buffer | AsyncIterable<Uint8Array>): Promise<void>;
  read(key: string): Promise<Buffer | null>;
  open(key: string, range?: ByteRange): Promise<Readable | null>;
  stat(key: string): Promise<{ size: number } | null>;
  remove(key: string): Promise<void>;
}

export function checkBlobKey(key: string): string {
  if (!/^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/.test(key)) {
    throw new Error(`${JSON.stringify(key)} is not a blob key.`);
  }
  return key;
}
