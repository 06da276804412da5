import { stat } from 'node:fs/promises';
import { readPart, type ImageInput } from './image-facts-input';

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
