import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readVideoSize } from './video-size';

const hex = (text) => Buffer.from(text, 'hex');
const words = (...numbers) =>
  Buffer.concat(numbers.map((n) => hex((n >>> 0).toString(16).padStart(8, '0'))));

function box(name, ...parts) {
  const content = Buffer.concat(parts);
  return Buffer.concat([words(content.length + 8), Buffer.from(name), content]);
}

function track(handler, width, height, { turned = false, version = 0 } = {}) {
  const [cos, sin] = turned ? [0, 0x10000] : [0x10000, 0];
  const matrix = words(cos, sin, 0, -sin, cos, 0, 0, 0, 0x40000000);
  const start = [words(version << 24), Buffer.alloc(version ? 48 : 36)];
  const header = box('tkhd', ...start, matrix, words(width << 16, height << 16));
  return box('trak', header, box('mdia', box('hdlr', words(0, 0), Buffer.from(handler))));
}

const longData = Buffer.concat([words(1), Buffer.from('mdat'), words(0, 20, 7)]);
const mp4 = (...tracks) =>
  Buffer.concat([box('ftyp', Buffer.from('isom')), longData, box('moov', ...tracks)]);

function element(id, ...parts) {
  const content = Buffer.concat(parts);
  return Buffer.concat([hex(id), Buffer.from([0x80 | content.length]), content]);
}

/** As a browser records it: the segment's length is unknown. */
function webm(...more) {
  const video = element('e0', element('b0', hex('02d0')), element('ba', hex('0240')), ...more);
  const tracks = element('1654ae6b', element('ae', element('e1')), element('ae', video));
  return Buffer.concat([element('1a45dfa3'), hex('1853806701ffffffffffffff'), tracks]);
}

it.each([
  ['an MP4 whose headers follow its data', mp4(track('vide', 1920, 1080)), 1920, 1080],
  ['an MP4 with subtitles first', mp4(track('sbtl', 400, 60), track('vide', 64, 48)), 64, 48],
  ['an upright phone video', mp4(track('vide', 1920, 1080, { turned: true })), 1080, 1920],
  ['a long MP4', mp4(track('vide', 640, 480, { version: 1 })), 640, 480],
  ['a WebM', webm(), 720, 576],
  [
    'a WebM with wide pixels',
    webm(element('54b0', hex('10')), element('54ba', hex('09'))),
    1024,
    576,
  ],
  ['a turned WebM', webm(element('7670', element('7675', hex('c2b40000')))), 576, 720],
])('reads the size of %s', async (_what, content, width, height) => {
  expect(await readVideoSize(content)).toEqual({ width, height });
});

it.each([
  ['sound alone', mp4(track('soun', 0, 0))],
  ['a file that is cut short', mp4(track('vide', 64, 48)).subarray(0, 70)],
  [
    'headers behind countless boxes',
    Buffer.concat([...Array(600).fill(box('free')), mp4(track('vide', 64, 48))]),
  ],
])('gives no size for %s', async (_what, content) => {
  expect(await readVideoSize(content)).toBeUndefined();
});

it('never fails on a damaged header', async () => {
  const files = fc.constantFrom(mp4(track('vide', 64, 48)), webm());
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 7, 0x80, 0xff)), {
    maxLength: 4,
  });
  const property = fc.asyncProperty(files, damage, async (file, changes) => {
    const content = Buffer.from(file);
    for (const [at, byte] of changes) content[at % content.length] = byte;
    expect((await readVideoSize(content))?.width ?? 1).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 4, numRuns: 500 });
});
