import { stat } from 'node:fs/promises';
import { openImage, readPart, type ImageInput } from './image-facts-input';

/** Decoding HEIC takes seconds, so its boxes' lengths are checked against the file's instead. */
export async function assertBoxesComplete(input: ImageInput): Promise<void> {
  const total = typeof input === 'string' ? (await stat(input)).size : input.length;
  let offset = 0;
  for (let box = 0; box < 100; box++) {
    const head = await readPart(input, offset, 16);
    if (head.length < 16) break;
    const short = head.readUInt32BE(0);
    if (short === 0) return;
    offset += short === 1 ? Number(head.readBigUInt64BE(8)) : short;
    if (offset > total) break;
    if (head.toString('latin1', 4, 8) === 'mdat') return;
  }
  throw new Error('Its picture data ends early');
}

/** The GIF decoder shows what it has of a frame that is cut short, so the blocks are followed here. */
export function assertGifComplete(gif: Buffer): void {
  const [extension, frame] = [0x21, 0x2c];
  const paletteLength = (flags = 0) => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let at = 13 + paletteLength(gif[10]);
  while (gif[at] === extension || gif[at] === frame) {
    at += gif[at] === extension ? 2 : 11 + paletteLength(gif[at + 9]);
    for (let length = gif[at]; length; length = gif[at]) at += length + 1;
    if (++at > gif.length) throw new Error('Its last frame ends early');
  }
}

/** A progressive JPEG that is cut between two scans decodes without a warning, only coarsely. */
function hasAllScans(jpeg: Buffer): boolean {
  // The last, because a thumbnail's comes first.
  const frame = Math.max(...['ffc0', 'ffc1', 'ffc2'].map((sof) => jpeg.lastIndexOf(sof, 'hex')));
  const scanAfter = (at: number) => jpeg.indexOf('ffda', at + 2, 'hex');
  let missing = 64 * jpeg.readUInt8(frame + 9);
  for (let scan = scanAfter(frame); scan >= 0; scan = scanAfter(scan)) {
    const components = jpeg.readUInt8(scan + 4);
    const [first = 0, last = 0, precision = 0] = jpeg.subarray(scan + 5 + 2 * components);
    if (precision % 16 === 0) missing -= components * (last - first + 1);
  }
  return missing <= 0;
}

const endMarker = Buffer.from([0xff, 0xd9]);

/**
 * A JPEG that lacks nothing but its end marker, with the marker added; undefined for any other.
 * Given a marker, the decoder fills in whatever is missing and warns, but libvips hears no warning
 * about the last rows. Those are whole if they come out the same whatever follows the data.
 */
export async function withEndMarker(jpeg: Buffer): Promise<Buffer | undefined> {
  const data = jpeg.at(-1) === endMarker[0] ? jpeg.subarray(0, -1) : jpeg;
  const ended = Buffer.concat([data, endMarker]);
  const padded = Buffer.concat([data, Buffer.alloc(64, 0xaa), endMarker]);
  try {
    if (!hasAllScans(data)) return undefined;
    const { width, height } = await openImage(ended).metadata();
    const rows = Math.min(height, 32);
    const lastRows = (bytes: Buffer, failOn: 'warning' | 'error') =>
      openImage(bytes, { failOn, ignoreIcc: true })
        .extract({ left: 0, top: height - rows, width, height: rows })
        .raw()
        .toBuffer();
    const isWhole = (await lastRows(ended, 'warning')).equals(await lastRows(padded, 'error'));
    return isWhole ? ended : undefined;
  } catch {
    return undefined;
  }
}
