import sharp from 'sharp';
import { expect, test } from 'vitest';
import { animation, paint, quadrants } from '@/test/images/pictures';
import { readImageFacts, verifyImage } from './image-facts';

const formats = ['jpeg', 'png', 'webp', 'avif', 'gif', 'tiff'];
const noise = () =>
  paint(96, 64, (x, y) => [(x * y * 37) % 256, (x * 91) % 256, (y * y * 13) % 256, 255]);

test.each(formats)('%s is recognised by its content', async (format) => {
  const bytes = await noise().toFormat(format, { effort: 1 }).toBuffer();
  expect(await verifyImage(bytes)).toMatchObject({ format, width: 96, height: 64, frames: 1 });
});

test.each(formats)('a truncated %s is refused', async (format) => {
  const bytes = await noise().toFormat(format, { effort: 1 }).toBuffer();
  for (const share of [0.1, 0.5, 0.9]) {
    const cut = bytes.subarray(0, bytes.length * share);
    await expect(verifyImage(cut)).rejects.toMatchObject({ code: 'broken_image' });
  }
});

test('an animation has its frames counted, and is refused when its last is cut short', async () => {
  const gif = await animation(['red', 'green', 'blue']);
  expect(await verifyImage(gif)).toMatchObject({ width: 40, height: 20, frames: 3 });
  await expect(verifyImage(gif.subarray(0, -12))).rejects.toMatchObject({ code: 'broken_image' });
});

test('the size is the upright one', async () => {
  const jpeg = await quadrants(40, 20).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  expect(await readImageFacts(jpeg)).toMatchObject({ width: 20, height: 40 });
});

test('a JPEG with stray bytes between or after its segments is accepted', async () => {
  const jpeg = await noise().jpeg().toBuffer();
  const scan = jpeg.indexOf('ffda', 0, 'hex');
  const parts = [jpeg.subarray(0, scan), Buffer.alloc(3), jpeg.subarray(scan), Buffer.from('tail')];
  expect(await verifyImage(Buffer.concat(parts))).toMatchObject({ format: 'jpeg' });
});

test.each([false, true])(
  'a JPEG, progressive: %s, may lack its end marker but no data',
  async (progressive) => {
    const jpeg = await noise().jpeg({ progressive }).toBuffer();
    for (const end of [-1, -2]) {
      expect(await verifyImage(jpeg.subarray(0, end))).toMatchObject({ format: 'jpeg', width: 96 });
    }
    for (const end of [-5, -40, jpeg.lastIndexOf('ffc4', 'hex'), jpeg.lastIndexOf('ffda', 'hex')]) {
      await expect(verifyImage(jpeg.subarray(0, end))).rejects.toMatchObject({
        code: 'broken_image',
      });
    }
  },
);

const drawing = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"/>';
const doctype = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY a "b">]>';

test.each([
  ['a DOCTYPE', Buffer.from(`<?xml version="1.0"?>\r\n${doctype}\r\n${drawing}`)],
  ['a long comment', Buffer.from(`<!-- ${'licence '.repeat(2000)} -->${drawing}`)],
  ['a byte-order mark', Buffer.from(`\ufeff${drawing}`)],
  ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${drawing}`, 'utf16le')],
])('an SVG with %s is recognised', async (_name, bytes) => {
  expect(await verifyImage(bytes)).toMatchObject({ format: 'svg', width: 30, height: 10 });
});

test('a cut-off SVG is refused', async () => {
  const bytes = Buffer.from(drawing.replace('/>', '><rect width="5'));
  await expect(verifyImage(bytes)).rejects.toMatchObject({ code: 'broken_image' });
});

test.each(['', 'plain text', `<html>${drawing}</html>`, '%PDF-1.7', '\0\0\0\x10ftypmp42\0\0\0\0'])(
  '%j is no image',
  async (text) => expect(await verifyImage(Buffer.from(text))).toBeUndefined(),
);

test('too many pixels are refused from the header alone, with the limit named', async () => {
  const jpeg = await sharp(await quadrants().png().toBuffer())
    .jpeg({ progressive: false })
    .toBuffer();
  const frame = jpeg.indexOf('ffc0', 0, 'hex');
  jpeg.writeUInt16BE(20_000, frame + 5);
  jpeg.writeUInt16BE(20_000, frame + 7);
  await expect(verifyImage(jpeg)).rejects.toThrow(/20000×20000, over the limit of 250 megapixels/);
});
