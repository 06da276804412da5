import { readPart, type ImageInput } from '@/lib/media/image-facts-input';
import type { Read, VideoSize } from './container';
import { matroskaSize } from './matroska';
import { mp4Size } from './mp4';

/** A real file takes a few dozen, each of a few bytes. */
const maxReads = 500;
const maxSide = 65_535;

/**
 * The size at which an MP4, QuickTime, WebM or Matroska video shows, from its headers. Undefined
 * for any other, and for damaged headers: a player may still make something of such a file.
 */
export async function readVideoSize(input: ImageInput): Promise<VideoSize | undefined> {
  let reads = 0;
  const read: Read = (offset, length) => {
    if (++reads > maxReads || length < 0) throw new RangeError('The headers lead nowhere.');
    return readPart(input, offset, length);
  };
  try {
    const isMatroska = (await read(0, 4)).toString('hex') === '1a45dfa3';
    const size = await (isMatroska ? matroskaSize(read) : mp4Size(read));
    const [width, height] = [Math.round(size?.width ?? 0), Math.round(size?.height ?? 0)];
    return [width, height].every((side) => side > 0 && side <= maxSide)
      ? { width, height }
      : undefined;
  } catch (error) {
    // A header that is cut short.
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}
