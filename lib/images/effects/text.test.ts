import { describe, expect, test } from 'vitest';
import { parse } from '@/lib/platform/parse';
import { animation, applyEffects, pixelsOf } from '@/test/images/pictures';
import { alignmentStyle, rotationStyle } from '@/test/text/alignment-styles';
import { draw, inkOf, isBlue, isRed, linesOf, planOf, renderOf } from '@/test/text/draw';
import { mountSamples } from '@/lib/images/sample';
import { effectData } from './effect-data';
import { text } from './text';

// From Inter's own tables, in ems.
const [ascent, descent, capHeight] = [0.969, 0.241, 0.727];
const big = { type: 'text', text: 'HH', size: 40, x: 200, y: 150 };

function expectNear(actual, expected, pixels) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(pixels);
}

describe.each([
  ['nine alignments', alignmentStyle],
  ['six rotations', rotationStyle],
])('the style of %s', (_name, style) => {
  test.each(style)('puts "$text" there', async (effect) => {
    const image = await renderOf([{ type: 'canvas', width: 800, height: 600 }, effect]);
    const { x, y, angle, size, halign, valign } = effect;
    // The ink, turned back around the point.
    const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
    const [along, across] = [[], []];
    inkOf(image, (pixel, px, py) => {
      if (pixel[3] < 100) return false;
      const [dx, dy] = [px + 0.5 - x, py + 0.5 - y];
      along.push(dx * cos + dy * sin);
      across.push(dy * cos - dx * sin);
      return true;
    });

    const [start, end] = [Math.min(...along), Math.max(...along)];
    expect(end - start).toBeGreaterThan(90);
    expectNear({ left: start, center: (start + end) / 2, right: end }[halign], 0, 2.5);
    const lineTop = -(ascent + descent) * size * { top: 0, center: 0.5, bottom: 1 }[valign];
    expectNear(Math.min(...across), lineTop + (ascent - capHeight) * size, 1.5);
    expect(Math.max(...across)).toBeLessThanOrEqual(lineTop + (ascent + descent) * size);
  });
});

test('the defaults are filled in, and typed spellings forgiven', () => {
  expect(parse(effectData, { type: 'text', color: 'FFF', size: '20px', x: '', y: null })).toEqual({
    type: 'text',
    source: 'text',
    text: 'Hello World!',
    font: 'module://backlot/fonts/Inter-Regular.ttf',
    size: 20,
    color: '#fff',
    opacity: 100,
    x: 0,
    y: 0,
    halign: 'left',
    valign: 'bottom',
    case: 'none',
    angle: 0,
  });
});

test.each([
  [{ size: 0 }, 'size: Must be above 0.'],
  [{ opacity: 101 }, 'opacity: Must be at most 100.'],
  [{ x: 'rihgt-20' }, 'x: "rihgt"'],
  [{ valign: 'middle' }, 'valign: Must be one of'],
])('%j is refused', (fields, message) => {
  expect(() => parse(effectData, { type: 'text', ...fields })).toThrow(message);
});

test('a newly added effect can be seen; the defaults lie outside and say so', async () => {
  expect(inkOf(await draw({ type: 'text', ...text.initial })).count).toBeGreaterThan(500);
  const { warnings } = await planOf([
    { type: 'canvas', width: 99, height: 99 },
    { ...big, y: -9 },
  ]);
  expect(warnings).toEqual(['The text lies outside the image.']);
});

test.each(['top', 'center', 'bottom', 'baseline'])(
  '"ace" and "Agy" share a baseline at valign %s',
  async (valign) => {
    const [low, tall] = await Promise.all(
      ['zce', 'Agy'].map((t) => draw({ ...big, text: t, valign })),
    );
    const firstLetter = (pixel, x) => pixel[3] > 100 && x < 218;
    expect(inkOf(low, firstLetter).bottom).toBe(inkOf(tall, firstLetter).bottom);
    if (valign === 'baseline') expect(inkOf(low, firstLetter).bottom).toBe(150);
  },
);

test('several lines align as a block, and each within it', async () => {
  const lines = linesOf(await draw({ ...big, text: 'H\\nHHH', halign: 'right', valign: 'bottom' }));
  expect(lines).toHaveLength(2);
  expectNear(lines[0].right, lines[1].right, 1);
  expectNear(lines[1].right, 197, 2);
  expectNear(lines[1].bottom, 150 - descent * 40, 1);
  expectNear(lines[1].top - lines[0].top, (ascent + descent) * 40, 1);
});

test('offsets are of the image at that step', async () => {
  const ink = inkOf(await draw({ ...big, x: 'right-25%', y: 'bottom-20', valign: 'baseline' }));
  expectNear(ink.left, 303, 1);
  expect(ink.bottom).toBe(280);
});

test('90 degrees runs straight down', async () => {
  const ink = inkOf(await draw({ ...big, text: 'HHHH', angle: 90, valign: 'baseline' }));
  expect(ink.left).toBe(200);
  expectNear(ink.top, 153, 1);
  expect(ink.height).toBeGreaterThan(100);
});

test('colour, opacity and case reach the pixels; a variable can give the colour', async () => {
  const effect = { ...big, text: 'hh', case: 'upper', color: '[var:brand]', opacity: 50 };
  const image = await draw(effect, { variables: { brand: '#ff0000' } });
  expect(inkOf(image, isRed).opacity).toBeCloseTo(0.5, 1);
  expect(inkOf(image).count).toBe(inkOf(await draw({ ...big, opacity: 50 })).count);
});

test.each(['gif', 'webp'])(
  'a watermark and a caption are on every frame of a %s',
  async (format) => {
    mountSamples();
    const source = await animation(['black', 'green', 'yellow'], {
      width: 200,
      height: 100,
      format,
    });
    const bytes = await applyEffects(source, [
      { type: 'overlay', file: 'module://backlot/watermark.png', anchor: 'right-top', width: 80 },
      { ...big, x: 5, y: 'bottom', color: 'red', font: 'Inter Bold' },
      { type: 'styled_text', text: '█', css: 'font-size: 20px; fill: blue; bottom: 0; right: 9px' },
    ]);
    for (const page of [0, 1, 2]) {
      const [frame, before] = [await pixelsOf(bytes, page), await pixelsOf(source, page)];
      const changed = (pixel, x, y) => pixel.some((c, i) => Math.abs(c - before.at(x, y)[i]) > 60);
      expect(inkOf(frame, isRed).count).toBeGreaterThan(100);
      expect(inkOf(frame, isBlue).count).toBeGreaterThan(30);
      expect(
        inkOf(frame, (pixel, x, y) => x >= 120 && y < 45 && changed(pixel, x, y)).count,
      ).toBeGreaterThan(50);
    }
  },
);

test.each([
  ['abc defg hijk lmno', 'left'],
  ['שלום עולם בוקר טוב לכולם', 'right'],
])('%s, cut off by its box, keeps its beginning at the %s', async (words, side) => {
  const cut = (more) =>
    draw({ type: 'styled_text', text: words, css: `font-size: 40px; width: 150px; ${more}` });
  expect(inkOf(await cut(''))).toEqual(inkOf(await cut(`text-align: ${side}`)));
});
