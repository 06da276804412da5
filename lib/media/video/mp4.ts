import {
  find,
  firstBytes,
  wholeFile,
  type HeaderReader,
  type Read,
  type VideoSize,
} from './container';

const boxHeader: HeaderReader = (head) => {
  const name = head.toString('latin1', 4, 8);
  const size = head.readUInt32BE(0);
  if (size === 0) return { name, header: 8, length: Infinity };
  if (size === 1) return { name, header: 16, length: Number(head.readBigUInt64BE(8)) - 16 };
  return { name, header: 8, length: size - 8 };
};

/** ISO/IEC 14496-12, 8.3.2: a track's header ends with its matrix and its size, in 16.16 bits. */
export async function mp4Size(read: Read): Promise<VideoSize | undefined> {
  for await (const track of find(read, boxHeader, wholeFile, ['moov', 'trak'])) {
    const box = (...path: string[]) => firstBytes(read, find(read, boxHeader, track, path));
    // Subtitles and time codes have a size too.
    if ((await box('mdia', 'hdlr'))?.toString('latin1', 8, 12) !== 'vide') continue;
    const header = await box('tkhd');
    if (!header) continue;
    const tail = header.subarray(header[0] === 1 ? 52 : 40);
    const [width, height] = [tail.readUInt32BE(36) / 0x10000, tail.readUInt32BE(40) / 0x10000];
    // A phone held upright records on its side, and says so in the matrix.
    const isTurned = Math.abs(tail.readInt32BE(4)) > Math.abs(tail.readInt32BE(0));
    return isTurned ? { width: height, height: width } : { width, height };
  }
  return undefined;
}
