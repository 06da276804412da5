import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { mountSamples } from '@/lib/images/sample';
import { registerFolder } from '@/lib/media/wrappers/folders';
import {
  animation,
  applyEffects,
  colors,
  paint,
  pixelsOf,
  planOf,
  quadrants,
  sceneOf,
  solid,
  styled,
} from '@/test/images/pictures';
import { describeEffects } from './registry';

const folder = mkdtempSync(path.join(tmpdir(), 'backlot-effects-'));
const white = () => solid(100, 50, 'white').removeAlpha();
const grey = () => solid(4, 4, [100, 100, 100, 255]);
const overlay = (fields) => [{ type: 'overlay', file: 'theme://blue.png', ...fields }];

/** The box around all pixels of a colour, as left, top, width and height. */
function boxOf(image, color) {
  const all = Array.from({ length: image.width * image.height }, (_, at) => at);
  const hits = all.filter((at) => image.name(at % image.width, (at / image.width) | 0) === color);
  const [xs, ys] = [hits.map((at) => at % image.width), hits.map((at) => (at / image.width) | 0)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return [left, top, Math.max(...xs) + 1 - left, Math.max(...ys) + 1 - top];
}

beforeAll(async () => {
  mountSamples();
  registerFolder('theme://', folder);
  const halves = (left, right) => paint(10, 10, (x) => colors[x < 5 ? left : right]);
  await solid(10, 10, 'blue').toFile(path.join(folder, 'blue.png'));
  await halves('black', 'clear').toFile(path.join(folder, 'shape.png'));
  await halves('white', 'black').toFile(path.join(folder, 'stencil.png'));
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('crop', () => {
  test.each([
    ['left-top', 'red'],
    ['right-top', 'green'],
    ['right-bottom', 'blue'],
    ['left-bottom', 'yellow'],
  ])('at %s keeps the %s quarter', async (anchor, color) => {
    const cut = await styled(quadrants(), [{ type: 'crop', width: 20, height: 10, anchor }]);
    expect(cut.corners(0)).toEqual([color, color, color, color]);
  });

  test('larger than the image pads: transparent, or white in JPEG', async () => {
    const crop = { type: 'crop', width: 80, height: 60 };
    const png = await styled(quadrants(), [crop]);
    expect([png.name(0, 0), boxOf(png, 'red')]).toEqual(['clear', [20, 20, 20, 10]]);
    expect((await styled(await quadrants().jpeg().toBuffer(), [crop])).name(0, 0)).toBe('white');
  });

  test('follows the focal point through a flip, a turn and a scale', async () => {
    const effects = [
      { type: 'flip' },
      { type: 'rotate', degrees: 90 },
      { type: 'scale', width: 40 },
      { type: 'crop', width: 10, height: 10, anchor: 'focal' },
    ];
    const file = { focalPoint: { x: 0.8, y: 0.2 } };
    const cut = await styled(quadrants(200, 100), effects, { file });
    expect(cut.corners()).toEqual(['green', 'green', 'green', 'green']);
  });

  test.each(['crop', 'scale_and_crop'])('%s with smart finds the subject', async (type) => {
    const isSubject = (x, y) => Math.hypot(x - 260, y - 50) < 25;
    const image = paint(300, 100, (x, y) => (isSubject(x, y) ? colors.red : [90, 90, 90, 255]));
    const cut = await styled(image, [{ type, width: 100, height: 100, anchor: 'smart' }]);
    expect(boxOf(cut, 'red').slice(2)).toEqual([49, 49]);
  });

  test.each(['crop', 'crop_inside', 'scale_and_crop'])(
    '%s follows the focal point through a smart crop',
    async (type) => {
      const marked = (x, y) => (Math.abs(x - 700) < 10 && Math.abs(y - 100) < 10 ? 'blue' : 'red');
      const isSubject = (x, y) => Math.hypot(x - 680, y - 100) < 90;
      const image = paint(800, 200, (x, y) => colors[isSubject(x, y) ? marked(x, y) : 'black']);
      const effects = [
        { type: 'crop', width: 700, height: 200, anchor: 'right-top' },
        { type: 'scale', height: 100 },
        { type: 'crop', width: 150, height: 100, anchor: 'smart' },
        { type: 'flip' },
        { type, width: 20, height: 100, anchor: 'focal' },
      ];
      const file = { focalPoint: { x: 700 / 800, y: 0.5 } };
      const cut = await styled(image, effects, { file });
      expect([2, 7, 12, 17].map((x) => cut.name(x, 50)).join()).toBe('red,blue,blue,red');
    },
  );

  test('a manual crop after a smart one fails only where one is drawn', async () => {
    const effects = [
      { type: 'crop', width: 10, height: 10, anchor: 'smart' },
      { type: 'manual_crop', crop: 'hero' },
    ];
    expect(await styled(quadrants(), effects)).toMatchObject({ width: 10, height: 10 });
    const file = { crops: { hero: { x: 0, y: 0, width: 0.5, height: 0.5 } } };
    await expect(styled(quadrants(), effects, { file })).rejects.toThrow('follow a smart crop');
  });

  test('a manual crop cuts its rectangle, also after a turn, and nothing without one', async () => {
    const file = { crops: { hero: { x: 0.5, y: 0.5, width: 0.5, height: 0.5 } } };
    const effects = (crop) => [
      { type: 'rotate', degrees: 90 },
      { type: 'manual_crop', crop },
    ];
    const cut = await styled(quadrants(), effects('hero'), { file });
    expect([cut.width, cut.height, boxOf(cut, 'blue')]).toEqual([10, 20, [0, 0, 10, 20]]);
    expect(await styled(quadrants(), effects('constructor'), { file })).toMatchObject({
      width: 20,
    });
  });
});

describe('rotate', () => {
  test('turns clockwise and fills the corners', async () => {
    const turned = await styled(quadrants(60, 60), [
      { type: 'rotate', degrees: 45, background: '000' },
    ]);
    expect([turned.name(42, 15), turned.name(70, 42)]).toEqual(['red', 'green']);
    expect(turned.corners()).toEqual(['black', 'black', 'black', 'black']);
  });

  test('random is fixed for a file and differs between files', async () => {
    const angleOf = async (uri) => {
      const effects = [{ type: 'rotate', degrees: 20, random: true }];
      const { operations } = await planOf(effects, await sceneOf(quadrants(), { uri }));
      return ((operations[0].degrees + 180) % 360) - 180;
    };
    const angles = await Promise.all([...'abcdefgha'].map((name) => angleOf(`public://${name}`)));
    expect(angles.at(-1)).toBe(angles[0]);
    expect(new Set(angles).size).toBeGreaterThan(4);
    expect(Math.max(...angles.map(Math.abs))).toBeLessThanOrEqual(20);
  });
});

describe('overlay', () => {
  test.each([
    [{}, [45, 20, 10, 10]],
    [{ anchor: 'left-top', x: 3, y: '10%' }, [3, 5, 10, 10]],
    [{ anchor: 'right-bottom', x: 3, y: '10%' }, [87, 35, 10, 10]],
    [{ anchor: 'left-top', width: '20%' }, [0, 0, 20, 20]],
    [{ anchor: 'left-top', width: 30, height: '10%' }, [0, 0, 30, 5]],
    [{ anchor: 'right-top', x: -4, y: -7 }, [94, 0, 6, 3]],
    [{ width: 300 }, [0, 0, 100, 50]],
  ])('with %j covers %j', async (fields, box) => {
    expect(boxOf(await styled(white(), overlay(fields)), 'blue')).toEqual(box);
  });

  test('opacity blends', async () => {
    const [red, , blue, alpha] = (await styled(white(), overlay({ opacity: 25 }))).at(50, 25);
    expect([Math.round(red / 4), blue, alpha]).toEqual([48, 255, 255]);
  });

  test('tiles repeat from where the first is placed', async () => {
    const fields = { file: 'theme://shape.png', tile: true, anchor: 'left-top', x: 2 };
    const tiled = await styled(white(), overlay(fields));
    const row = [1, 2, 6, 7, 92].map((x) => tiled.name(x, 49));
    expect(row).toEqual(['white', 'black', 'black', 'white', 'black']);
  });

  test('an effect after it changes it too, and one before does not', async () => {
    const invert = { type: 'invert' };
    expect((await styled(white(), [...overlay(), invert])).name(50, 25)).toBe('yellow');
    expect((await styled(white(), [invert, ...overlay()])).name(50, 25)).toBe('blue');
  });
});

test.each([
  [{ type: 'invert' }, [155, 155, 155, 255]],
  [{ type: 'adjust', brightness: 20 }, [151, 151, 151, 255]],
  [{ type: 'adjust', contrast: 100 }, [16, 16, 16, 255]],
  [{ type: 'tint', color: '#f00', mode: 'multiply' }, [100, 0, 0, 255]],
  [{ type: 'tint', color: '#002040', mode: 'add', amount: 50 }, [100, 116, 132, 255]],
  [{ type: 'tint', color: '#a08060' }, [126, 94, 62, 255]],
  [{ type: 'opacity', opacity: 40 }, [100, 100, 100, 102]],
  [{ type: 'invert', enabled: false }, [100, 100, 100, 255]],
])('%j turns mid grey to %j', async (effect, expected) => {
  const pixel = (await styled(grey(), [effect])).at(1, 1);
  pixel.forEach((value, channel) => expect(Math.abs(value - expected[channel])).toBeLessThan(2));
});

test('saturation at its lowest is grey', async () => {
  const result = await styled(quadrants(), [{ type: 'adjust', saturation: -100 }]);
  expect(result.at(0, 0)).toEqual([76, 76, 76, 255]);
});

test.each([
  ['horizontal', ['green', 'red', 'yellow', 'blue']],
  ['vertical', ['yellow', 'blue', 'green', 'red']],
  ['both', ['blue', 'yellow', 'red', 'green']],
])('a %s flip gives %j', async (direction, corners) => {
  expect((await styled(quadrants(), [{ type: 'flip', direction }])).corners()).toEqual(corners);
});

test('blur softens an edge and sharpen steepens it', async () => {
  const edge = () => paint(40, 8, (x) => (x < 20 ? [80, 80, 80, 255] : [170, 170, 170, 255]));
  const stepAfter = async (type) => {
    const { at } = await styled(edge(), [{ type }]);
    return at(20, 4)[0] - at(19, 4)[0];
  };
  expect(await stepAfter('blur')).toBeLessThan(20);
  expect(await stepAfter('sharpen')).toBeGreaterThan(110);
});

test('corners are rounded each by their own radius', async () => {
  const result = await styled(white(), [{ type: 'rounded_corners', radius: '40%', topRight: 0 }]);
  expect(result.corners(4)).toEqual(['clear', 'white', 'clear', 'clear']);
  expect(result.corners(7)).toEqual(['white', 'white', 'white', 'white']);
});

test.each(['shape', 'stencil'])('a mask keeps what its %s marks', async (name) => {
  const result = await styled(quadrants(), [{ type: 'mask', file: `theme://${name}.png` }]);
  expect(result.corners()).toEqual(['red', 'clear', 'clear', 'yellow']);
});

test.each(['overlay', 'underlay', 'mask'])('a missing %s is blamed on its field', async (type) => {
  await expect(styled(white(), [{ type, file: 'theme://gone.png' }])).rejects.toMatchObject({
    code: 'effect_failed',
    extra: { effect: { field: 'file', message: expect.stringContaining('theme://gone.png') } },
  });
});

test('an underlay shows through, and can set the size', async () => {
  const underlay = { type: 'underlay', file: 'theme://blue.png', width: 60, height: 40 };
  const behind = await styled(quadrants(40, 20, 'clear'), [underlay]);
  expect([behind.width, behind.corners()]).toEqual([40, ['red', 'green', 'blue', 'blue']]);
  const around = await styled(quadrants(), [
    { ...underlay, canvas: 'underlay', anchor: 'right-top' },
  ]);
  expect([around.width, around.height, boxOf(around, 'red')]).toEqual([60, 40, [20, 0, 20, 10]]);
});

test('a canvas is exact or adds margins, and its colour shows through', async () => {
  const margins = { type: 'canvas', left: 5, bottom: '50%', color: 'black' };
  const framed = await styled(quadrants(40, 20, 'clear'), [margins]);
  expect([framed.width, framed.height, boxOf(framed, 'red')]).toEqual([45, 30, [5, 0, 20, 10]]);
  expect([framed.name(0, 0), framed.name(10, 15)]).toEqual(['black', 'black']);
  const exact = { type: 'canvas', width: 60, height: 30, anchor: 'right-bottom', x: 2 };
  expect(boxOf(await styled(quadrants(), [exact]), 'red')).toEqual([18, 10, 20, 10]);
});

test('a canvas needs no source image', async () => {
  const card = await styled(null, [{ type: 'canvas', width: 60, height: 30, color: '#00f' }]);
  expect(boxOf(card, 'blue')).toEqual([0, 0, 60, 30]);
});

test('the source that is laid on an animation moves with it', async () => {
  const effects = [{ type: 'invert' }, { type: 'overlay_source', width: '50%' }];
  const result = await applyEffects(await animation(['red', 'green', 'white']), effects);
  const frames = await Promise.all([0, 1, 2].map((page) => pixelsOf(result, page)));
  expect(frames.map((frame) => frame.name(20, 10))).toEqual(['red', 'green', 'white']);
  expect(frames[2].name(1, 1)).toBe('black');
});

const addable = describeEffects().filter(({ addable, group }) => addable && group !== 'flow');

test.each(addable.filter(({ type }) => type !== 'convert'))(
  'a new $type works as it comes, on every frame of an animation',
  async ({ type, initial }) => {
    const effects = [{ type, ...initial }, ...overlay()];
    const result = await applyEffects(await animation(['red', 'green', 'white']), effects);
    expect(await sharp(result).metadata()).toMatchObject({ delay: [100, 150, 200], loop: 3 });
    const last = await pixelsOf(result, 2);
    expect(last.name(last.width >> 1, last.height >> 1)).toBe('blue');
  },
);
