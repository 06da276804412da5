import type { Readable } from 'node:stream';

export interface TargetStat {
  size: number;
  /** Changes whenever the content does. It goes into fingerprints and ETags. */
  version: string;
}

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Serves one scheme. Targets come checked: no empty, `.` or `..` step, backslash or control code. */
export interface StreamWrapper<Stat extends TargetStat = TargetStat> {
  scheme: string;
  label: string;
  /** Its files and their derivatives need `media.private` or a signed, expiring URL. */
  private?: boolean;
  /** The one spelling of a target that has several. */
  normalize?(target: string): string;
  /** Undefined when there is no such target. */
  stat(target: string): Promise<Stat | undefined>;
  /** The whole content. `stat` is the answer that the caller holds, for wrappers that keep versions. */
  read(target: string, stat: Stat): Promise<Readable | Uint8Array>;
  /** The whole content in memory, where that is quicker than collecting `read`'s stream. */
  readWhole?(target: string, stat: Stat): Promise<Buffer>;
  /** A part of the content. Without this, the part is cut out of `read`. */
  readRange?(target: string, stat: Stat, range: ByteRange): Promise<Readable>;
  /** Where outsiders find the target. Without this, Backlot serves it under `/files`. */
  externalUrl?(target: string): string | undefined;
  /**
   * Lets uploads go to this scheme. It is called once the library has accepted the change, and must
   * store all of `content` or nothing. If it throws, the library takes the change back.
   */
  write?(target: string, content: Readable): Promise<void>;
  /** Called when a file is deleted from the library, for wrappers that `write`. */
  remove?(target: string): Promise<void>;
}
