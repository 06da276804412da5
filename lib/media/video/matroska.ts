import {
  find,
  firstBytes,
  wholeFile,
  type HeaderReader,
  type Read,
  type VideoSize,
} from './container';

/** RFC 9559, 5.1.4. */
const ids = {
  ...{ segment: '18538067', tracks: '1654ae6b', track: 'ae', video: 'e0' },
  ...{ pixelWidth: 'b0', pixelHeight: 'ba', displayWidth: '54b0', displayHeight: '54ba' },
  ...{ projection: '7670', roll: '7675' },
};

/** RFC 8794, 4: the leading zeros of an id or a length say how many more bytes it has. */
const widthOf = (first: number): number => Math.clz32(first) - 23;

const toNumber = (bytes: Iterable<number>): number =>
  [...bytes].reduce((sum, byte) => sum * 256 + byte, 0);

const elementHeader: HeaderReader = (head) => {
  const idWidth = widthOf(head.readUInt8(0));
  const first = head.readUInt8(idWidth);
  const header = idWidth + widthOf(first);
  const mask = 0xff >> widthOf(first);
  const rest = head.subarray(idWidth + 1, header);
  // A recording that was streamed says "unknown" with all ones.
  const isUnknown = (first & mask) === mask && rest.every((byte) => byte === 0xff);
  const length = isUnknown ? Infinity : toNumber([first & mask, ...rest]);
  return { name: head.toString('hex', 0, idWidth), header, length };
};

/** For WebM too, which is a subset of Matroska. */
export async function matroskaSize(read: Read): Promise<VideoSize | undefined> {
  const path = [ids.segment, ids.tracks, ids.track, ids.video];
  for await (const video of find(read, elementHeader, wholeFile, path)) {
    const bytes = (...inner: string[]) => firstBytes(read, find(read, elementHeader, video, inner));
    const number = async (id: string) => toNumber((await bytes(id)) ?? []);
    const [pixels, height] = [await number(ids.pixelWidth), await number(ids.pixelHeight)];
    // The display size may be in any unit, so it only gives the proportions.
    const shown = [await number(ids.displayWidth), await number(ids.displayHeight)] as const;
    const width = shown[0] && shown[1] ? (height * shown[0]) / shown[1] : pixels;
    const roll = await bytes(ids.projection, ids.roll);
    const degrees = roll?.length === 4 ? roll.readFloatBE() : roll?.length && roll.readDoubleBE();
    return Math.abs(degrees ?? 0) === 90 ? { width: height, height: width } : { width, height };
  }
  return undefined;
}
