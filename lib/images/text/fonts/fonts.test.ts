import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/images/fingerprint';
import { registerFolder } from '@/lib/media/wrappers/folders';
import { clearCanvas, draw, inkOf, planOf } from '@/test/text/draw';
import { bundledFonts, defaultFont } from './bundled-fonts';
import { chooseFonts } from './choose-fonts';
import { findFont } from './find-font';
import { installedFamilies } from './font-face';

const folder = mkdtempSync(path.join(tmpdir(), 'backlot-fonts-'));
const dejaVu = (name) => `node_modules/dejavu-fonts-ttf/ttf/${name}.ttf`;
const text = (words, fields = {}) => ({
  type: 'text',
  text: words,
  size: 30,
  x: 9,
  y: 99,
  ...fields,
});
const ink = async (words, fields?) => inkOf(await draw(text(words, fields)));

/** Wraps a TrueType font's tables, uncompressed, as WOFF 1. */
function toWoff(ttf) {
  const tables = ttf.readUInt16BE(4);
  const head = Buffer.alloc(44 + 20 * tables);
  const shift = head.length - (12 + 16 * tables);
  head.write('wOFF');
  ttf.copy(head, 4, 0, 4);
  head.writeUInt32BE(ttf.length + shift, 8);
  head.writeUInt16BE(tables, 12);
  head.writeUInt32BE(ttf.length, 16);
  for (let table = 0; table < tables; table++) {
    const [tag, sum, offset, size] = [0, 4, 8, 12].map((at) =>
      ttf.readUInt32BE(12 + 16 * table + at),
    );
    [tag, offset + shift, size, size, sum].forEach((value, index) =>
      head.writeUInt32BE(value, 44 + 20 * table + 4 * index),
    );
  }
  return Buffer.concat([head, ttf.subarray(12 + 16 * tables)]);
}

/** A copy with one byte changed, in the middle of a table. */
function changedIn(ttf, tag) {
  const record = ttf.indexOf(tag);
  const copy = Buffer.from(ttf);
  copy[ttf.readUInt32BE(record + 8) + (ttf.readUInt32BE(record + 12) >> 1)] ^= 1;
  return copy;
}

beforeAll(() => {
  const serif = readFileSync(dejaVu('DejaVuSerif'));
  mkdirSync(path.join(folder, 'type'));
  writeFileSync(path.join(folder, 'type/Our Serif.ttf'), serif);
  writeFileSync(path.join(folder, 'serif.woff'), toWoff(serif));
  writeFileSync(path.join(folder, 'cut.ttf'), serif.subarray(0, serif.length / 2));
  writeFileSync(path.join(folder, 'changed.ttf'), changedIn(serif, 'glyf'));
  writeFileSync(path.join(folder, 'changed.woff'), toWoff(changedIn(serif, 'hmtx')));
  writeFileSync(path.join(folder, 'renamed.ttf'), changedIn(serif, 'name'));
  writeFileSync(path.join(folder, 'page.ttf'), '<html>Not found</html>');
  writeFileSync(path.join(folder, 'empty.ttf'), '');
  copyFileSync(dejaVu('DejaVuMathTeXGyre'), path.join(folder, 'math.ttf'));
  copyFileSync(
    'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
    path.join(folder, 'inter.woff2'),
  );
  registerFolder('theme://shop', folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('the bundled fonts alone', () => {
  test.each([
    ['Tom & Jerry <3 100% "a" Łódź Tiếng Việt Привет Γειά', ['Inter Regular']],
    ['مرحبا', ['Inter Regular', 'Noto Sans Arabic Regular']],
    ['שלום', ['Inter Regular', 'Noto Sans Hebrew Regular']],
    ['Բարեւ ☃', ['Inter Regular', 'DejaVu Sans']],
  ])('cover %s', async (words, names) => {
    const choice = await chooseFonts(words, defaultFont);
    expect(choice.faces.map(({ name }) => name)).toEqual(names);
    expect(choice).toMatchObject({ text: words, uncovered: [] });
  });

  test('all cover the same scripts, with their fallbacks', async () => {
    for (const { uri } of bundledFonts) {
      expect((await chooseFonts('Łódź Привет Γειά مرحبا שלום', uri)).uncovered).toEqual([]);
    }
  });

  test('draw signs one by one, never as markup or a ligature', async () => {
    const signs = ['<', '3', '-', '>', '&', 'a', 'm', 'p', ';', '%', 's'];
    const apart = await Promise.all(signs.map((sign) => ink(sign)));
    const ratio =
      (await ink(signs.join(''))).count / apart.reduce((sum, { count }) => sum + count, 0);
    expect(ratio).toBeCloseTo(1, 1);
  });

  test('join Arabic letters, and run right to left', async () => {
    const image = await draw(text('سسس'));
    const { left, right } = inkOf(image);
    const columns = new Set();
    inkOf(image, (pixel, x) => pixel[3] > 16 && Boolean(columns.add(x)));
    expect(columns.size).toBe(right - left);

    // The tall alef comes first, so it stands on the right, and the dot that ends the line on the left.
    const line = await draw(text('ا سسس.'));
    const whole = inkOf(line);
    expect(inkOf(line, (pixel, _x, y) => pixel[3] > 16 && y < whole.top + 3).right).toBeGreaterThan(
      whole.right - 3,
    );
    expect(inkOf(line, (pixel, x) => pixel[3] > 16 && x < whole.left + 3).height).toBeLessThan(6);
  });

  test('draw an accent the same however it was encoded', async () => {
    expect(await ink('Ło\u0301dz\u0301')).toEqual(await ink('Łódź'));
  });
});

describe('a font is found', () => {
  test.each([
    'theme://shop/type/Our Serif.ttf',
    'type/Our Serif.ttf',
    'theme://shop/serif.woff',
    'theme://shop/renamed.ttf',
    ' dejavu serif ',
  ])('as %j', async (font) => {
    const serif = await ink('Hamburg', { font: 'module://backlot/fonts/DejaVuSerif-Regular.ttf' });
    expect(await ink('Hamburg', { font })).toEqual(serif);
    expect(await ink('Hamburg')).not.toEqual(serif);
  });

  test('as WOFF2, through a variable', async () => {
    const effect = text('HHH', { font: '[var:font]' });
    const image = await draw(effect, { variables: { font: 'theme://shop/inter.woff2' } });
    expect(inkOf(image).height).toBe(22);
  });

  test('by the name of each installed family', async () => {
    const found = await Promise.all(installedFamilies().slice(0, 3).map(findFont));
    expect(found.filter((face) => face.covers(0x10fffc))).toEqual([]);
    expect(installedFamilies()).not.toContainEqual(expect.stringMatching(/^backlot-/));
  });
});

test.each([
  ['theme://shop/gone.ttf', 'There is no font theme://shop/gone.ttf'],
  ['No Such Family', 'There is no font "No Such Family"'],
  ['../math.ttf', 'There is no font'],
  [path.join(folder, 'math.ttf'), 'There is no font'],
  ['theme://shop/cut.ttf', 'cut short'],
  ['theme://shop/changed.ttf', 'its table glyf does not match'],
  ['theme://shop/changed.woff', 'its table hmtx does not match'],
  ['theme://shop/page.ttf', 'not a usable'],
  ['theme://shop/empty.ttf', 'not a usable'],
])('the font %s is an error, also for a fallback or an empty text', async (font, message) => {
  await expect(planOf([clearCanvas, text('', { font })])).rejects.toMatchObject({
    extra: { effect: { field: 'font', message: expect.stringContaining(message) } },
  });
  await expect(planOf([clearCanvas, text('a', { fallbackFonts: [font] })])).rejects.toThrow(
    message,
  );
});

test('a character that no font covers is marked and reported, until a fallback has it', async () => {
  const plan = (fields) => planOf([clearCanvas, text('a𝒜', fields)]);
  expect((await plan({})).warnings).toEqual([expect.stringContaining('No font covers 𝒜.')]);
  expect(await ink('𝒜')).toEqual(await ink('\uFFFD'));

  const fallbackFonts = ['theme://shop/math.ttf'];
  expect((await plan({ fallbackFonts })).warnings).toEqual([]);
  expect(await ink('𝒜', { fallbackFonts })).not.toEqual(await ink('\uFFFD'));
});

test('replacing a font file changes the fingerprint', async () => {
  const fingerprint = async (name) => {
    copyFileSync(dejaVu(name), path.join(folder, 'brand.ttf'));
    return fingerprintOf(
      await planOf([clearCanvas, text('a', { font: 'theme://shop/brand.ttf' })]),
    );
  };
  expect(await fingerprint('DejaVuSansMono')).not.toBe(await fingerprint('DejaVuSansMono-Oblique'));
});
