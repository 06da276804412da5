import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import {
  animation,
  applyEffects,
  pixelsOf,
  quadrants,
  solid,
  styled,
} from '@/test/images/pictures';

const half = [{ type: 'scale', width: '50%' }];
const upright = ['red', 'green', 'blue', 'yellow'];
const svg = (body, size = 'width="40" height="20"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`);

test.each([
  ['jpeg', 'image/jpeg'],
  ['png', 'image/png'],
  ['webp', 'image/webp'],
  ['avif', 'image/avif'],
  ['gif', 'image/gif'],
  ['tiff', 'image/jpeg'],
])('a %s source comes out as %s', async (format, mediaType) => {
  const result = await applyEffects(await quadrants(80, 80).toFormat(format).toBuffer(), half);
  expect(await sharp(result).metadata()).toMatchObject({ mediaType, width: 40 });
  expect((await pixelsOf(result)).corners(4)).toEqual(upright);
});

test('a TIFF with transparency keeps it', async () => {
  const tiff = await quadrants(40, 20, 'clear').tiff({ compression: 'lzw' }).toBuffer();
  expect((await styled(tiff, [])).corners()).toEqual(['red', 'green', 'blue', 'clear']);
});

const orientations = [
  [2, 0, true],
  [3, 180, false],
  [4, 180, true],
  [5, 270, true],
  [6, 270, false],
  [7, 90, true],
  [8, 90, false],
];

test.each(orientations)(
  'EXIF orientation %i is applied before sizes and crops',
  async (orientation, turn, mirrored) => {
    const stored = await quadrants(160, 80).flop(mirrored).png().toBuffer();
    const jpeg = await sharp(stored).rotate(turn).withMetadata({ orientation }).jpeg().toBuffer();
    const scaled = await styled(jpeg, half);
    expect([scaled.width, scaled.height, scaled.corners(4)]).toEqual([80, 40, upright]);
    const cut = await styled(jpeg, [{ type: 'crop', width: 70, height: 30, anchor: 'right-top' }]);
    expect(cut.corners(4)).toEqual(['green', 'green', 'green', 'green']);
  },
);

test.each(orientations)(
  'EXIF orientation %i turns each frame of an animation',
  async (orientation, turn, mirrored) => {
    const frames = [];
    for (const last of ['yellow', 'white']) {
      const stored = await quadrants(80, 40, last).flop(mirrored).png().toBuffer();
      frames.push(await sharp(stored).rotate(turn).toBuffer());
    }
    const joined = sharp(frames, { join: { animated: true } }).withMetadata({ orientation });
    const result = await applyEffects(await joined.webp().toBuffer(), half);
    const second = await pixelsOf(result, 1);
    expect([second.width, second.corners(4)]).toEqual([40, ['red', 'green', 'blue', 'white']]);
  },
);

test('a JPEG that lacks only its end marker renders like a clean one, and a cut-off one fails', async () => {
  const jpeg = await quadrants(80, 80).jpeg().toBuffer();
  expect(await applyEffects(jpeg.subarray(0, -2), half)).toEqual(await applyEffects(jpeg, half));
  await expect(applyEffects(jpeg.subarray(0, -30), half)).rejects.toMatchObject({
    code: 'broken_image',
  });
});

test.each([
  ['BT.709', 1, [190, 90, 70]],
  ['Display P3', 12, [204, 82, 63]],
  ['BT.2020', 9, [230, 64, 62]],
])('an AVIF that names its gamut, %s, by number comes out in sRGB', async (_name, code, color) => {
  const avif = await solid(16, 16, [190, 90, 70, 255])
    .avif({ lossless: true, effort: 0 })
    .toBuffer();
  avif.writeUInt16BE(code, avif.indexOf('nclx') + 4);
  const pixel = (await styled(avif, [{ type: 'convert', format: 'png' }])).at(8, 8);
  color.forEach((value, channel) => expect(Math.abs(value - pixel[channel])).toBeLessThan(2));
});

test.each([
  ['CMYK', (image) => image.withIccProfile('cmyk').toColourspace('cmyk').jpeg({ quality: 100 })],
  ['Display P3', (image) => image.withIccProfile('p3').png()],
  ['Display P3 JPEG', (image) => image.withIccProfile('p3').jpeg({ quality: 100 })],
  ['sRGB-tagged', (image) => image.withIccProfile('srgb').jpeg({ quality: 100 })],
  ['16-bit', (image) => image.toColourspace('rgb16').png()],
])('a %s image comes out as the same colour in sRGB', async (name, save) => {
  const color = [190, 90, 70, 255];
  const result = await applyEffects(
    await save(solid(32, 32, color).removeAlpha()).toBuffer(),
    half,
  );
  expect(await sharp(result).metadata()).toMatchObject({ space: 'srgb', depth: 'uchar' });
  const pixel = (await pixelsOf(result)).at(8, 8);
  // The way into ink and back loses more than that between two screens' colours.
  const slack = name === 'CMYK' ? 20 : 4;
  pixel.forEach((value, channel) => expect(Math.abs(value - color[channel])).toBeLessThan(slack));
});

test('a TIFF in 8-bit Lab keeps its colour when it is scaled', async () => {
  const redInLab = [136, 80, 67, 255];
  const tiff = await solid(20, 20, redInLab).removeAlpha().tiff({ compression: 'none' }).toBuffer();
  const photometricTag = Buffer.from('0601030001000000', 'hex');
  tiff[tiff.indexOf(photometricTag) + photometricTag.length] = 8;
  expect((await styled(tiff, [{ type: 'scale', width: 10 }])).name(5, 5)).toBe('red');
});

test('a grey image with alpha keeps its alpha and takes colour', async () => {
  const grey = await solid(8, 8, [90, 90, 90, 128]).toColourspace('b-w').png().toBuffer();
  const tinted = await styled(grey, [{ type: 'tint', color: 'red', mode: 'multiply' }]);
  expect(tinted.at(1, 1)).toEqual([90, 0, 0, 128]);
});

test('no metadata reaches a derivative, even of a style without effects', async () => {
  const exif = { IFD0: { Artist: 'Site manager' }, IFD3: { GPSLatitude: '51/1 30/1 0/1' } };
  const jpeg = await quadrants().withExif(exif).withXmp('<x>place</x>').jpeg().toBuffer();
  expect((await sharp(jpeg).metadata()).exif).toBeDefined();
  const { exif: kept, xmp, icc } = await sharp(await applyEffects(jpeg, [])).metadata();
  expect([kept, xmp, icc]).toEqual([undefined, undefined, undefined]);
});

test('transparency goes to white in JPEG', async () => {
  const result = await styled(quadrants(80, 80, 'clear'), [{ type: 'convert', format: 'jpg' }]);
  expect(result.corners(4)).toEqual(['red', 'green', 'blue', 'white']);
});

test.each([
  ['gif', 'webp'],
  ['webp', 'gif'],
])('an animated %s becomes an animated %s, without frames bleeding', async (from, format) => {
  const source = await animation(['red', 'blue', 'green'], { format: from });
  const result = await applyEffects(source, [...half, { type: 'convert', format }]);
  expect(await sharp(result).metadata()).toMatchObject({ format, delay: [100, 150, 200] });
  expect((await pixelsOf(result, 1)).corners(0)).toEqual(['blue', 'blue', 'blue', 'blue']);
});

test('a still format shows the first frame of an animation', async () => {
  const result = await styled(await animation(['red', 'blue']), [
    { type: 'convert', format: 'png' },
  ]);
  expect([result.height, result.name(5, 5)]).toEqual([20, 'red']);
});

test.each([
  ['image/avif,image/webp,*/*', 'still', 'image/avif'],
  ['image/avif;q=0, image/webp', 'still', 'image/webp'],
  ['*/*', 'still', 'image/jpeg'],
  ['*/*', 'clear', 'image/png'],
  ['image/avif,image/webp', 'moving', 'image/webp'],
  ['image/avif', 'moving', 'image/gif'],
])('auto answers "%s" for a %s WebP with %s', async (accept, kind, mediaType) => {
  const source =
    kind === 'moving'
      ? await animation(['red', 'blue'], { format: 'webp' })
      : await quadrants(40, 20, kind === 'clear' ? 'clear' : 'white')
          .webp()
          .toBuffer();
  const result = await applyEffects(source, [{ type: 'convert', format: 'auto' }], { accept });
  expect(await sharp(result).metadata()).toMatchObject({ mediaType });
});

test('under auto, a browser that takes AVIF gets fewer bytes than one that takes JPEG', async () => {
  const photo = await sharp('assets/images/sample.jpg').resize(300).toBuffer();
  const bytesFor = async (effect, accept) =>
    (await applyEffects(photo, [effect], { accept })).length;
  const auto = { type: 'convert', format: 'auto' };
  const avif = await bytesFor(auto, 'image/avif');
  expect(avif).toBeLessThan(await bytesFor(auto, '*/*'));
  expect(avif).toBeLessThan(await bytesFor({ type: 'convert', format: 'avif' }));
});

test('quality alone keeps the format and changes the bytes', async () => {
  const jpeg = await quadrants(90, 90).jpeg().toBuffer();
  const at = (quality) => applyEffects(jpeg, [{ type: 'convert', quality }]);
  expect(await at(80)).toEqual(await applyEffects(jpeg, []));
  expect((await at(10)).length).toBeLessThan((await at(100)).length);
});

test.each([
  ['alone', [], 300],
  ['after a crop', [{ type: 'crop', width: 20, height: 10, anchor: 'right-top' }], 200],
  [
    'after other effects',
    [{ type: 'invert' }, { type: 'flip', direction: 'vertical' }, { type: 'invert' }],
    300,
  ],
])('an SVG that is enlarged %s is drawn sharp', async (_when, before, edge) => {
  const drawing = svg('<rect width="30" height="20" fill="red"/>', 'viewBox="0 0 40 20"');
  const large = await styled(drawing, [...before, { type: 'scale', width: 400, upscale: true }]);
  expect([large.height, large.name(edge - 1, 9), large.name(edge, 9)]).toEqual([
    200,
    'red',
    'clear',
  ]);
});

test.each(['', 'width="40"', 'width="100%" height="100%"'])(
  'an SVG sized by %j scales with its canvas',
  async (size) => {
    const drawing = svg(
      '<rect width="40" height="20" fill="red"/><rect width="20" height="20"/>',
      size,
    );
    for (const width of [20, 120]) {
      const scaled = await styled(drawing, [{ type: 'scale', width, upscale: true }]);
      expect(scaled.corners()).toEqual(['black', 'red', 'red', 'black']);
    }
  },
);

test('an SVG loads no file and no URL', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'backlot-svg-'));
  const file = path.join(folder, 'red.png');
  await solid(40, 20, 'red').toFile(file);
  let requests = 0;
  const server = createServer((_request, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const places = [file, `file://${file}`, `http://127.0.0.1:${server.address().port}/red.png`];
  const images = places.map((href) => `<image href="${href}" width="40" height="20"/>`);
  const result = await styled(svg(images.join('')), []);
  server.close();
  rmSync(folder, { recursive: true });
  expect([result.name(20, 10), requests]).toEqual(['clear', 0]);
});
