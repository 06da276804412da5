import { inflateSync } from 'node:zlib';

interface Table {
  tag: string;
  checksum: number;
  offset: number;
  length: number;
  /** Larger than `length` when the table is compressed. */
  fullLength: number;
}

/** Letters' shapes, widths and numbers. Sound fonts are known to have wrong sums for other tables. */
const letterTables = ['glyf', 'loca', 'CFF ', 'CFF2', 'hmtx', 'cmap'];

function tablesOf(bytes: Buffer): Table[] {
  const isWoff = bytes.toString('latin1', 0, 4) === 'wOFF';
  return Array.from({ length: bytes.readUInt16BE(isWoff ? 12 : 4) }, (_, index) => {
    const record = isWoff ? 44 + 20 * index : 12 + 16 * index;
    const word = (position: number) => bytes.readUInt32BE(record + 4 * position);
    const tag = bytes.toString('latin1', record, record + 4);
    return isWoff
      ? { tag, offset: word(1), length: word(2), fullLength: word(3), checksum: word(4) }
      : { tag, checksum: word(1), offset: word(2), length: word(3), fullLength: word(3) };
  });
}

function checksumOf(table: Buffer): number {
  const words = Buffer.concat([table], Math.ceil(table.length / 4) * 4);
  let sum = 0;
  for (let at = 0; at < words.length; at += 4) sum = (sum + words.readUInt32BE(at)) >>> 0;
  return sum;
}

function isIntact(bytes: Buffer, { checksum, offset, length, fullLength }: Table): boolean {
  // Some tools leave the sum out, and some count the filler after a table, whatever it holds.
  if (checksum === 0) return true;
  const stored = bytes.subarray(offset, offset + length);
  const readings =
    length < fullLength
      ? [inflateSync(stored, { maxOutputLength: fullLength })]
      : [stored, bytes.subarray(offset, offset + Math.ceil(length / 4) * 4)];
  return readings.some((table) => checksumOf(table) === checksum);
}

/**
 * What is wrong with a font file, by its own account of itself. The canvas accepts one that is cut
 * short or changed, and then draws blanks or scribbles. WOFF2 states only its length.
 */
export function findDamage(bytes: Buffer): string | undefined {
  const signature = bytes.toString('latin1', 0, 4);
  const tables = signature === 'wOF2' ? [] : tablesOf(bytes);
  const ends = signature.startsWith('wOF')
    ? [bytes.readUInt32BE(8)]
    : tables.map(({ offset, length }) => offset + length);
  if (ends.some((end) => end > bytes.length)) return 'it is cut short';
  const changed = letterTables.find((tag) => {
    const table = tables.find((each) => each.tag === tag);
    return table && !isIntact(bytes, table);
  });
  return changed && `it is damaged: its table ${changed.trim()} does not match its checksum`;
}
