import fc from 'fast-check';
import { expect, it } from 'vitest';
import { crop } from '@/lib/media/file-schema';
import { between, moved } from './framing';

const anywhere = fc.double({ min: -2, max: 3, noNaN: true });
const point = fc.record({ x: anywhere, y: anywhere });

it('draws a crop from either corner', () => {
  expect(between({ x: 0.8, y: 0.1 }, { x: 0.3, y: 1.4 })).toEqual({
    x: 0.3,
    y: 0.1,
    width: 0.5,
    height: 0.9,
  });
});

it('gives a crop that can be saved wherever the pointer goes, and moving keeps its size', () => {
  const property = fc.property(point, point, point, (from, to, then) => {
    const drawn = crop.parse(between(from, to));
    expect(crop.parse(moved(drawn, then))).toMatchObject({
      width: drawn.width,
      height: drawn.height,
    });
  });
  fc.assert(property, { seed: 4 });
});
