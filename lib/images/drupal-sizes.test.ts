import { describe, expect, test } from 'vitest';
import { paint, planOf, quadrants, sceneOf, solid, styled } from '@/test/images/pictures';
import { place } from './geometry';

async function sizes([width, height], effects) {
  const image = await solid(width, height, 'red').png().toBuffer();
  const { size } = await planOf(effects, await sceneOf(image));
  const rendered = await styled(image, effects);
  return { planned: [size.width, size.height], rendered: [rendered.width, rendered.height] };
}

describe("the sizes in Drupal's own tests", () => {
  test.each([
    [[1000, 2000], { type: 'scale', width: 200, height: null, upscale: true }, [200, 400]],
    [[1000, 800], { type: 'scale', width: null, height: 140 }, [175, 140]],
    [[8, 20], { type: 'scale', width: 200, height: 140, upscale: true }, [56, 140]],
    [[2000, 800], { type: 'scale', width: 200, height: 140 }, [200, 80]],
    [[100, 50], { type: 'scale', width: 200, height: 140 }, [100, 50]],
    [[40, 20], { type: 'resize', width: 20, height: 10 }, [20, 10]],
    [[40, 20], { type: 'scale', width: 20 }, [20, 10]],
    [[40, 20], { type: 'scale', height: 10 }, [20, 10]],
    [[40, 20], { type: 'scale', width: 80, upscale: true }, [80, 40]],
    [[40, 20], { type: 'scale', height: 40, upscale: true }, [80, 40]],
    [[40, 20], { type: 'crop', width: 16, height: 12 }, [16, 12]],
    [[40, 20], { type: 'scale_and_crop', width: 10, height: 8 }, [10, 8]],
    [[40, 20], { type: 'rotate', degrees: 90 }, [20, 40]],
    [[40, 20], { type: 'rotate', degrees: 5 }, [41, 23]],
    [[40, 20], { type: 'desaturate' }, [40, 20]],
    ...['jpeg', 'gif', 'png', 'webp', 'avif'].map((format) => [
      [40, 20],
      { type: 'convert', format },
      [40, 20],
    ]),
  ])('%j through %j is %j', async (input, effect, expected) => {
    expect(await sizes(input, [effect])).toEqual({ planned: expected, rendered: expected });
  });

  test('a chain has the expected size after each effect', async () => {
    const steps = [
      [{ type: 'scale', width: 120, height: 90, upscale: true }, [120, 60]],
      [{ type: 'rotate', degrees: -90 }, [60, 120]],
      [{ type: 'scale', width: 120, height: 90, upscale: true }, [45, 90]],
      [{ type: 'scale', width: 400, height: 200 }, [45, 90]],
      [{ type: 'desaturate' }, [45, 90]],
      [{ type: 'rotate', degrees: 180, random: true }, undefined],
      [{ type: 'crop', width: 30, height: 30 }, [30, 30]],
      [{ type: 'rotate', degrees: 57 }, [41, 41]],
    ];
    for (const [index, [, expected]] of steps.entries()) {
      const effects = steps.slice(0, index + 1).map(([effect]) => effect);
      const { planned, rendered } = await sizes([40, 20], effects);
      expect(rendered).toEqual(planned);
      if (expected) expect(planned).toEqual(expected);
    }
  });

  test.each([
    ['left-top', 20, 0],
    ['right-bottom', 20, 80],
    ['right-bottom', 30, 70],
    ['center-center', 20, 40],
    ['center-center', 91, 5],
    ['center-center', 109, -5],
  ])('%s puts %i px of 100 at %i', (anchor, side, offset) => {
    const box = place({ width: side, height: side }, { width: 100, height: 100 }, { anchor });
    expect([box.left, box.top]).toEqual([offset, offset]);
  });

  test.each([
    ['center-center', 8],
    ['top-left', 0],
  ])('scale_and_crop at %s cuts from %i px', async (anchor, left) => {
    const effects = [{ type: 'scale_and_crop', width: 5, height: 10, anchor }];
    const { operations } = await planOf(effects, await sceneOf(quadrants()));
    expect(operations.at(-1)).toMatchObject({ kind: 'cut', left, top: 0 });
  });

  test('a quarter turn moves the corners clockwise', async () => {
    const turned = await styled(quadrants(40, 20, 'clear'), [{ type: 'rotate', degrees: 90 }]);
    expect(turned.corners()).toEqual(['clear', 'red', 'green', 'blue']);
  });

  test("grey has GD's weights and keeps alpha", async () => {
    const row = [
      [255, 0, 0, 255],
      [0, 255, 0, 255],
      [0, 0, 255, 128],
      [255, 255, 255, 255],
    ];
    const grey = await styled(
      paint(4, 1, (x) => row[x]),
      [{ type: 'desaturate' }],
    );
    expect([...grey.data]).toEqual([
      76, 76, 76, 255, 149, 149, 149, 255, 29, 29, 29, 128, 255, 255, 255, 255,
    ]);
  });
});

test.each([
  ['a half rounds up', [40, 10], { type: 'scale', width: 10 }, [10, 3]],
  ['no side goes below 1 px', [1000, 2], { type: 'scale', width: 10 }, [10, 1]],
  ['a percentage is of the image', [41, 20], { type: 'resize', width: '50%', height: 7 }, [21, 7]],
  [
    'a thin strip covers a large square',
    [9000, 1],
    { type: 'scale_and_crop', width: 400, height: 400 },
    [400, 400],
  ],
])('%s', async (_name, input, effect, expected) => {
  expect(await sizes(input, [effect])).toEqual({ planned: expected, rendered: expected });
});
