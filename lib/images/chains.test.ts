import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { applyEffects, paint, pixelsOf, planOf, sceneOf, styled } from '@/test/images/pictures';
import { anchors } from './geometry';
import { mountSamples } from './sample';

beforeAll(mountSamples);

const effect = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const between = (min, max) => fc.integer({ min, max });
const color = fc.constantFrom('#336699', 'transparent', '#ff000080');

function chains(side, anchor) {
  const size = { width: side, height: side };
  const placed = { anchor: fc.constantFrom(...anchors), x: between(-20, 20), y: between(-20, 20) };
  const any = fc.oneof(
    effect('scale', { width: side, height: maybe(side), upscale: fc.boolean() }),
    effect('resize', size),
    effect('crop', { ...size, anchor }),
    effect('scale_and_crop', { ...size, anchor }),
    effect('rotate', { degrees: fc.constantFrom(90, 180, -90) }),
    effect('rotate', { degrees: between(-360, 360), background: maybe(color) }),
    effect('flip', { direction: fc.constantFrom('horizontal', 'vertical', 'both') }),
    effect('desaturate'),
    effect('invert'),
    effect('adjust', { brightness: between(-30, 30), contrast: between(-30, 30) }),
    effect('tint', { color }),
    effect('blur', { sigma: between(1, 3) }),
    effect('sharpen'),
    effect('opacity', { opacity: between(30, 100) }),
    effect('rounded_corners', { radius: between(0, 30) }),
    effect('canvas', { ...size, ...placed, color: maybe(color) }),
    effect('canvas', { top: between(0, 9), left: between(0, 9), color: maybe(color) }),
    effect('mask', { file: fc.constant('module://backlot/mask.png') }),
    ...['overlay', 'underlay'].map((type) =>
      effect(type, { file: fc.constant('module://backlot/watermark.png'), ...size, ...placed }),
    ),
  );
  return fc.array(any, { minLength: 2, maxLength: 6 });
}

/** Smooth, and different in every direction, so that a wrong order or place shows. */
function scenery(width, height, hasAlpha) {
  const image = paint(width, height, (x, y) => {
    const [across, down] = [x / width, y / height];
    return [255 * across, 255 * down, 128 + 127 * Math.sin(5 * across * down), 255 - 120 * across];
  });
  return (hasAlpha ? image : image.removeAlpha()).png().toBuffer();
}

/** The mean difference of a channel, from 0 to 255, with colours weighted by how much they show. */
function difference({ data: a }, { data: b }) {
  const shown = (data, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  return a.reduce((sum, _, at) => sum + Math.abs(shown(a, at) - shown(b, at)), 0) / a.length;
}

test('for any chain, the planned size is the rendered size', async () => {
  const side = fc.oneof(between(1, 4), between(1, 60));
  const anchor = fc.constantFrom(...anchors, 'focal', 'smart');
  const property = fc.asyncProperty(
    side,
    side,
    fc.boolean(),
    chains(side, anchor),
    async (width, height, hasAlpha, effects) => {
      const image = await scenery(width, height, hasAlpha);
      const { size } = await planOf(effects, await sceneOf(image));
      fc.pre(size.width * size.height < 1e5);
      expect(await styled(image, effects)).toMatchObject(size);
    },
  );
  await fc.assert(property, { numRuns: 120 });
});

test('a fused chain looks the same as its effects applied one by one', async () => {
  const side = between(70, 130);
  const property = fc.asyncProperty(
    side,
    side,
    fc.boolean(),
    chains(side, fc.constantFrom(...anchors)),
    async (width, height, hasAlpha, effects) => {
      const image = await scenery(width, height, hasAlpha);
      let stepwise = image;
      for (const one of effects) stepwise = await applyEffects(stepwise, [one]);
      const [fused, expected] = [await styled(image, effects), await pixelsOf(stepwise)];
      expect([fused.width, fused.height]).toEqual([expected.width, expected.height]);
      expect(difference(fused, expected)).toBeLessThan(3);
    },
  );
  await fc.assert(property, { numRuns: 50 });
});
