import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSharp } from '@/lib/images/raster';
import { mountSamples } from '@/lib/images/sample';
import { quadrants, styled } from '@/test/images/pictures';
import { blendOver } from './blend';

const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });

test('a layer is blended as libvips blends it, with or without alpha below', async () => {
  const scenes = fc
    .constantFrom(3, 4)
    .chain((channels) => fc.tuple(bytes(12 * channels), bytes(16), fc.nat(2), fc.nat(1)));
  const check = async ([below, above, left, top]) => {
    const frame = { data: Buffer.from(below), width: 4, height: 3, channels: below.length / 12 };
    const raw = { width: 2, height: 2, channels: 4 };
    const expected = await toSharp(frame)
      .composite([{ input: Buffer.from(above), raw, left, top }])
      .raw()
      .toBuffer();
    blendOver(frame, { ...raw, data: Buffer.from(above), left, top });
    const blended = await toSharp(frame).ensureAlpha().raw().toBuffer();
    // The colour of a pixel that cannot be seen is arbitrary.
    const shown = (data, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
    for (const at of blended.keys()) {
      expect(Math.abs(shown(blended, at) - shown(expected, at))).toBeLessThanOrEqual(2);
    }
  };
  await fc.assert(fc.asyncProperty(scenes, check), { seed: 1, numRuns: 60 });
});

test('a watermark leaves no trace on the decoded pixels that other styles share', async () => {
  const image = await quadrants(200, 100).png().toBuffer();
  mountSamples();
  const before = await styled(image, []);
  const marked = await styled(image, [{ type: 'overlay', file: 'module://backlot/watermark.png' }]);
  expect(marked.data).not.toEqual(before.data);
  expect((await styled(image, [])).data).toEqual(before.data);
});
