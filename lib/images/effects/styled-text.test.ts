import { describe, expect, test } from 'vitest';
import { registerTextEffect } from '@/lib/images/text/text-effects/registry';
import { parse } from '@/lib/platform/parse';
import { draw, inkOf, isBlue, isRed, linesOf, pixelAt, renderOf } from '@/test/text/draw';
import { effectData } from './effect-data';

const styled = (css, text = 'HH') =>
  draw({ type: 'styled_text', text, css: `font-size: 40px; ${css}` });
const ink = async (css, text?) => inkOf(await styled(css, text));
/** The background's rectangle. */
const box = (css, text?) => ink(`background-color: blue; fill-opacity: 0; ${css}`, text);
const words = 'THE FOX IS ON THE HILL IN THE MIST';

function expectNear(actual, expected, pixels = 1) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(pixels);
}

test('by default the text is 12 px, #333333 and centred, with nothing around it', async () => {
  const image = await draw({ type: 'styled_text', text: 'HHHH', font: 'Inter Bold' });
  const all = inkOf(image);
  expectNear(all.height, 12 * 0.727);
  expectNear(all.left + all.right, 400, 2);
  expectNear(all.top + all.bottom, 300, 2);
  expect(inkOf(image, (pixel) => pixel.join() === '51,51,51,255').count).toBeGreaterThan(10);
});

test('a fault is refused with its line', () => {
  expect(() => parse(effectData, { type: 'styled_text', css: 'fill: red;\nglow: 2px' })).toThrow(
    'css: Line 2: Unknown property "glow".',
  );
});

describe('letters', () => {
  test('font-size is in pixels or a share of the width', async () => {
    expectNear((await ink('font-size: 100px')).height, 73);
    expect(await ink('font-size: 25%')).toEqual(await ink('font-size: 100px'));
  });

  test.each(['fill: #FF0000', 'color: red', 'fill: rgb(255 0 0)'])(
    '%s colours them',
    async (css) => {
      const image = await styled(css);
      expect(inkOf(image, isRed)).toEqual(await ink(''));
    },
  );

  test.each([
    ['fill-opacity: 0.7', 0.7],
    ['opacity: .5', 0.5],
    ['fill: #BBCCEE40; fill-opacity: .7; opacity: .7', 0.25],
  ])('%s leaves %d', async (css, opacity) => {
    expectNear((await ink(css)).opacity, opacity, 0.01);
  });

  test.each([
    ['auto', 49],
    ['70px', 70],
    ['1.5', 60],
  ])('line-height: %s sets lines %d px apart', async (value, distance) => {
    const [first, second] = linesOf(await styled(`line-height: ${value}`, 'H\\nH'));
    expect(second.top - first.top).toBe(distance);
  });

  test.each([
    ['uppercase', 'AB CD'],
    ['lowercase', 'ab cd'],
    ['capitalize', 'AB Cd'],
  ])('text-transform: %s draws %s', async (value, text) => {
    expect(await ink(`text-transform: ${value}`, 'aB cd')).toEqual(await ink('', text));
  });
});

describe('stroke and shadow', () => {
  test('stroke and stroke-width add a border outside the letters', async () => {
    const image = await styled('fill: blue; stroke: #FF0000; stroke-width: 4px');
    const plain = await ink('');
    expectNear(inkOf(image, isRed).width, plain.width + 8);
    expectNear(inkOf(image, isRed).height, plain.height + 8);
    expectNear(inkOf(image, isBlue).height, plain.height);
    expect(await ink('stroke: red')).toEqual(plain);
  });

  test('stroke-opacity fades the border, which never shows through the letters', async () => {
    const css = 'font-size: 200px; stroke: red; stroke-width: 6px; stroke-opacity: .5; opacity: .8';
    const image = await styled(`${css}; fill-opacity: 0`, 'I');
    expectNear(inkOf(image, isRed).opacity, 0.4, 0.01);
    expect(pixelAt(image, inkOf(image).left + 9, 150)[3]).toBe(0);
  });

  test.each(['#FF0000 30px 50px', '30px 50px 0 red'])(
    'text-shadow: %s moves a copy',
    async (value) => {
      const [shadow, plain] = [inkOf(await styled(`text-shadow: ${value}`), isRed), await ink('')];
      expect([shadow.left - plain.left, shadow.top - plain.top]).toEqual([30, 50]);
      expect(shadow.count).toBe(plain.count);
    },
  );

  test('a blur spreads the shadow into a glow', async () => {
    const glow = inkOf(await styled('text-shadow: red 0 0 12px; fill-opacity: 0'));
    expect(glow.height).toBeGreaterThan((await ink('')).height + 6);
    expect(glow.opacity).toBeLessThan(0.7);
  });

  test('text-shadow-opacity multiplies with the alpha and opacity', async () => {
    const image = await styled(
      'text-shadow: #FF000040 0 60px; text-shadow-opacity: .5; opacity: .8',
    );
    expectNear(inkOf(image, isRed).opacity, 0.2, 0.01);
  });
});

describe('the box', () => {
  test("background-color takes its colour's alpha times opacity", async () => {
    const { opacity, width, height, count } = await box('background-color: #0000FF40; opacity: .5');
    expectNear(opacity, 0.25, 0.01);
    expect([height, count]).toEqual([49, width * height]);
  });

  test('width and height are pixels or shares, and cut what overflows', async () => {
    expect(await box('width: 200px; height: 20px')).toMatchObject({ width: 200, height: 20 });
    expect(await box('width: 75%; height: 50%')).toMatchObject({ width: 300, height: 150 });
    expect(await ink('width: 100px; height: 20px', 'HHHHHHH')).toMatchObject({
      right: 247,
      bottom: 160,
    });
  });

  test.each([
    ['padding-top: 10px', [10, 0, 0, 0]],
    ['padding-right: 10px', [0, 10, 0, 0]],
    ['padding-bottom: 10px', [0, 0, 10, 0]],
    ['padding-left: 10px', [0, 0, 0, 10]],
    ['padding: 1px 2px 3px 4px', [1, 2, 3, 4]],
    ['padding: 5px 2%', [5, 8, 5, 8]],
  ])('%s adds %j around the text', async (css, sides) => {
    const margins = async (more) => {
      const [outer, inner] = [await box(more), await ink(more)];
      return ['top', 'right', 'bottom', 'left'].map((side) => Math.abs(outer[side] - inner[side]));
    };
    const bare = await margins('');
    expect((await margins(css)).map((margin, side) => margin - bare[side])).toEqual(sides);
  });

  test('padding adds to the width, unless box-sizing is border-box', async () => {
    expect((await box('width: 100px; padding: 10px')).width).toBe(120);
    expect((await box('width: 100px; padding: 10px; box-sizing: border-box')).width).toBe(100);
  });

  test.each([
    ['top: 10px', { top: 10, left: 150 }],
    ['bottom: 10px', { bottom: 290 }],
    ['left: 10px', { left: 10, top: 125 }],
    ['right: 10%', { right: 360 }],
    ['top: bottom-80px', { top: 220 }],
    ['left: center+10%', { left: 240 }],
    ['top: center', { top: 150 }],
    ['top: middle-100', { top: 50 }],
    ['bottom: top+80px; right: right', { bottom: 80, right: 400 }],
    ['center: 25% bottom-100px', { top: 175, left: 50 }],
    ['top: 0; center: center', { top: 125, left: 150 }],
  ])('%s places it at %j', async (css, place) => {
    expect(await box(`width: 100px; height: 50px; ${css}`)).toMatchObject(place);
  });

  test('transform turns the text clockwise; padding and background come after', async () => {
    const image = await styled('transform: rotate(30)', 'HHHHHH');
    const half = (isLeft) => inkOf(image, (pixel, x) => pixel[3] > 16 && x < 200 === isLeft);
    expect(half(false).bottom).toBeGreaterThan(half(true).bottom + 30);
    const turned = await box(
      'width: 100px; height: 50px; transform: rotate(90deg); padding-top: 9px',
    );
    expect(turned).toMatchObject({ width: 50, height: 109, count: 50 * 109 });
  });
});

describe('lines', () => {
  test('white-space: normal wraps at the width and keeps new lines; pre does not wrap', async () => {
    const lines = linesOf(await styled('width: 300px; white-space: normal', `H\\n${words}`));
    expect(lines).toHaveLength(4);
    for (const line of lines) expect(line.right).toBeLessThan(350);
    expect(linesOf(await styled('width: 300px; white-space: pre', words))).toHaveLength(1);
    expect(linesOf(await styled('white-space: normal', words))).toHaveLength(1);
  });

  test('a word wider than the box is broken, and nothing of it lost', async () => {
    const image = await styled('width: 100px; white-space: normal', 'HHHHHHH');
    expect(linesOf(image).map(({ width }) => Math.round(width / 29))).toEqual([3, 3, 1]);
  });

  test('text-align works only with a width', async () => {
    const aligned = (value) => ink(`width: 300px; text-align: ${value}`);
    expectNear((await aligned('left')).left, 53);
    expectNear((await aligned('center')).left + (await aligned('center')).right, 400, 2);
    expectNear((await aligned('right')).right, 347);
    const [short, long] = linesOf(await styled('text-align: right', 'H\\nHHH'));
    expect(short.left).toBe(long.left);
  });

  test('vertical-align moves the text in its height', async () => {
    const top = async (value) => (await ink(`height: 149px; vertical-align: ${value}`)).top;
    expect([
      (await top('middle')) - (await top('top')),
      (await top('bottom')) - (await top('top')),
    ]).toEqual([50, 100]);
  });

  test('max-width wraps, and the box stays tight', async () => {
    expect(await box('max-width: 300px; white-space: normal')).toEqual(await box(''));
    expect((await box('max-width: 300px; white-space: normal', words)).height).toBe(3 * 49);
  });

  test('text-overflow: ellipsis ends the last line that fits', async () => {
    const css = 'left: 0; top: 0; width: 150px; text-overflow: ellipsis';
    expect(await ink(css, 'HHHHHHHH')).toEqual(await ink(css, 'HHH…'));
    const wrapped = `${css}; height: 110px; white-space: normal`;
    expect(await ink(wrapped, 'HHH HHH HHH')).toEqual(await ink(wrapped, 'HHH\\nHHH…'));
  });

  test('text-fit: shrink takes the largest size that fits, down to min-font-size', async () => {
    const css = 'font-size: 200px; width: 200px; text-fit: shrink';
    expectNear((await ink(css, 'HHHHHHHH')).width, 194, 4);
    const lines = linesOf(await styled(`${css}; height: 100px; white-space: normal`, words));
    expect(lines).toHaveLength(3);
    expect(lines.at(-1).bottom).toBeLessThan(200);
    expectNear((await ink(`${css}; min-font-size: 100px`, 'HHHHHHHH')).height, 73);
  });
});

describe('text-effect', () => {
  test('embedded-underline runs under the line and stops at descenders', async () => {
    const plain = await ink('font-size: 100px');
    const runs = async (text) => {
      const image = await styled('font-size: 100px; text-effect: embedded-underline(red)', text);
      const row = Array.from(
        { length: 400 },
        (_, x) => +isRed(pixelAt(image, x, plain.bottom + 11)),
      );
      return row.join('').match(/1+/g).length;
    };
    expect([await runs('HHH'), await runs('HpH')]).toEqual([1, 2]);
  });

  test('gradient shades the letters, downward or at an angle', async () => {
    const shade = async (value, text) => {
      const image = await styled(`font-size: 100px; fill: red; text-effect: ${value}`, text);
      const { left, top, right, bottom } = inkOf(image);
      return [pixelAt(image, left + 3, top + 2), pixelAt(image, right - 4, bottom - 3)];
    };
    const [high, low] = await shade('gradient', 'H');
    expect(low[1] - high[1]).toBeGreaterThan(60);
    const [start, end] = await shade('gradient(90deg, red, blue)', 'HHHH');
    expect([isRed(start), isBlue(end)]).toEqual([true, true]);
  });

  test('an extension can add one', async () => {
    const after = (canvas, { box }) => canvas.fillRect(box.left, box.top - 20, box.width, 5);
    const overline = { name: 'overline', create: () => ({ after, reach: () => 20 }) };
    registerTextEffect(overline);
    expect(linesOf(await styled('text-effect: overline'))[0].height).toBeLessThanOrEqual(6);
    expect(() => registerTextEffect(overline)).toThrow('Two text effects');
  });
});

describe('without a source image', () => {
  const text = {
    type: 'styled_text',
    text: 'HH',
    css: 'font-size: 40px; padding: 10px; top: 99px',
  };

  test('the image is as large as the text and its padding', async () => {
    const image = await renderOf([text]);
    expect(image).toMatchObject({ width: (await box('')).width + 20, height: 69 });
    expect(inkOf(image).count).toBe((await ink('')).count);
  });

  test('a shadow is not cut off', async () => {
    const image = await renderOf([
      { ...text, css: 'font-size: 40px; text-shadow: red -30px 50px' },
    ]);
    expect(inkOf(image, isRed).count).toBe((await ink('')).count);
  });

  test('a width and a height are its size, whatever stands out', async () => {
    const css = 'font-size: 40px; width: 200px; height: 50px; text-shadow: red -30px 50px';
    expect(await renderOf([{ ...text, css }])).toMatchObject({ width: 200, height: 50 });
  });

  test('a canvas without a size gives it a background', async () => {
    const image = await renderOf([{ type: 'canvas', color: 'blue' }, text]);
    expect([image.height, pixelAt(image, image.width - 1, 68)]).toEqual([69, [0, 0, 255, 255]]);
  });
});
