import { crc32 } from 'node:zlib';

// The smallest proper writers for the sample files that sharp cannot make.

/** Little-endian numbers, each given as its length in bytes and its value. */
function numbers(...fields: [bytes: number, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

const join = (...parts: (string | Buffer)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));

/** One page: a heading and lines of ASCII text. */
export function pdf(heading: string, lines: string[]): Buffer {
  const text = `BT /F 28 Tf 72 740 Td (${heading}) Tj /F 13 Tf 24 TL T* ${lines.map((line) => `(${line}) '`).join(' ')} ET`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>',
    `<</Length ${text.length}>>\nstream\n${text}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
  ];
  let body = '%PDF-1.4\n';
  let index = 'xref\n0 6\n0000000000 65535 f \n';
  for (const [position, object] of objects.entries()) {
    index += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${position + 1} 0 obj\n${object}\nendobj\n`;
  }
  return join(body, index, `trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n${body.length}\n%%EOF\n`);
}

/** An archive of one uncompressed file. */
export function zip(name: string, content: Buffer): Buffer {
  const facts = join(
    numbers([2, 20], [6, 0], [2, 0x5c21], [4, crc32(content)]),
    numbers([4, content.length], [4, content.length], [2, name.length], [2, 0]),
  );
  const entry = join('PK\x03\x04', facts, name, content);
  const index = join('PK\x01\x02', numbers([2, 20]), facts, Buffer.alloc(14), name);
  const end = numbers([4, 0], [2, 1], [2, 1], [4, index.length], [4, entry.length], [2, 0]);
  return join(entry, index, 'PK\x05\x06', end);
}

/** Notes, in hertz, struck one after another. */
export function wav(notes: number[]): Buffer {
  const rate = 22_050;
  const samples = Int16Array.from({ length: rate * (notes.length / 2 + 1) }, (_, n) =>
    notes.reduce((sum, hertz, index) => {
      const time = Math.max(n / rate - index / 2, 0);
      return sum + 9000 * Math.exp(-3 * time) * Math.sin(2 * Math.PI * hertz * time);
    }, 0),
  );
  const format = numbers([4, 16], [2, 1], [2, 1], [4, rate], [4, rate * 2], [2, 2], [2, 16]);
  const data = join(numbers([4, samples.byteLength]), Buffer.from(samples.buffer));
  return join('RIFF', numbers([4, data.length + 32]), 'WAVEfmt ', format, 'data', data);
}

/** A Matroska element. A number is written in four bytes. */
function element(id: string, ...parts: (string | number | Buffer)[]): Buffer {
  const bigEndian = (value: number) => numbers([4, value]).reverse();
  const body = join(...parts.map((part) => (typeof part === 'number' ? bigEndian(part) : part)));
  return join(Buffer.from(id, 'hex'), bigEndian(0x1000_0000 + body.length), body);
}

/** A video from lossy WebP stills, each of which is a VP8 key frame. */
export function webm(stills: Buffer[], width: number, height: number, frameMs: number): Buffer {
  const duration = Buffer.alloc(4);
  duration.writeFloatBE(stills.length * frameMs);
  const picture = element('e0', element('b0', width), element('ba', height));
  const track = [element('d7', 1), element('73c5', 1), element('83', 1), element('86', 'V_VP8')];
  const head = join(
    element('1549a966', element('2ad7b1', 1e6), element('4489', duration)),
    element('1654ae6b', element('ae', ...track, picture)),
  );
  const clusters = stills.map((still, index) => {
    const frame = still.subarray(still.indexOf('VP8 ') + 8);
    const block = element('a3', Buffer.from('81000080', 'hex'), frame);
    return element('1f43b675', element('e7', index * frameMs), block);
  });
  const cue = (position: number) => {
    const where = element('b7', element('f7', 1), element('f1', position));
    return element('1c53bb6b', element('bb', element('b3', 0), where));
  };
  return join(
    element('1a45dfa3', Buffer.from('428284', 'hex'), 'webm'),
    element('18538067', head, cue(head.length + cue(0).length), ...clusters),
  );
}
