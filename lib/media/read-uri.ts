import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { BacklotError } from '@/lib/platform/errors';
import { resolveUri } from './wrappers/registry';
import type { ByteRange, TargetStat } from './wrappers/stream-wrapper';

/** What a URI holds now. Where the wrapper keeps versions, reading gives this very version. */
export interface UriContent extends TargetStat {
  /** In its one spelling. */
  uri: string;
  private: boolean;
  read(): Promise<Buffer>;
  stream(range?: ByteRange): Promise<Readable>;
}

/** Asks a URI's wrapper about it; undefined when it has no such target. It checks no permission. */
export async function findUri(text: string): Promise<UriContent | undefined> {
  const { uri, target, wrapper } = resolveUri(text);
  const stat = await wrapper.stat(target);
  if (!stat) return undefined;

  const stream = async (range?: ByteRange): Promise<Readable> => {
    if (range && wrapper.readRange) return wrapper.readRange(target, stat, range);
    const content = await wrapper.read(target, stat);
    const whole = content instanceof Uint8Array ? Readable.from([content]) : content;
    return range ? Readable.from(cut(whole, range)) : whole;
  };

  return {
    uri,
    size: stat.size,
    version: stat.version,
    private: wrapper.private ?? false,
    stream,
    read: async () => wrapper.readWhole?.(target, stat) ?? buffer(await stream()),
  };
}

export function fileNotFound(uri: string): BacklotError {
  return new BacklotError('not_found', 'file_not_found', `There is no file ${uri}.`);
}

/** As `findUri`, but a missing target is the error `file_not_found`. */
export async function statUri(uri: string): Promise<UriContent> {
  const content = await findUri(uri);
  if (!content) throw fileNotFound(uri);
  return content;
}

export async function readUri(uri: string): Promise<Buffer> {
  return (await statUri(uri)).read();
}

async function* cut(
  chunks: AsyncIterable<Uint8Array>,
  { start, end }: ByteRange,
): AsyncGenerator<Uint8Array> {
  let offset = 0;
  for await (const chunk of chunks) {
    const part = chunk.subarray(Math.max(start - offset, 0), end + 1 - offset);
    if (part.length > 0) yield part;
    offset += chunk.length;
    if (offset > end) return;
  }
}
