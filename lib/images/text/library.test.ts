import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { previewStyle } from '@/lib/images/styles/preview-style';
import { addFile } from '@/lib/media/add-file';
import { saveEntity } from '@/lib/media/entities/save-entity';
import { listFiles } from '@/lib/media/list-files';
import { pixelsOf, solid } from '@/test/images/pictures';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { inkOf } from '@/test/text/draw';
import { addFont } from './fonts/add-font';
import { drawSpecimen } from './fonts/font-specimen';
import { listFonts } from './fonts/list-fonts';
import { listTokens } from './source/list-tokens';

useInstance();

const designer = actorWith({ permissions: ['styles.manage'] });
const math = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf');

/** And without the checksum that would give it away. */
function withoutOutlines(font) {
  const record = font.indexOf('loca');
  const start = font.readUInt32BE(record + 8);
  return Buffer.from(font)
    .fill(0, record + 4, record + 8)
    .fill(0, start, start + font.readUInt32BE(record + 12));
}

describe('an uploaded font', () => {
  test('is listed, shown, and covers what the bundled ones lack', async () => {
    const added = await addFont(admin, { content: math, filename: 'Matemática (1).TTF' });
    expect(added).toMatchObject({ name: 'Matemática (1)', origin: 'uploaded' });
    expect(await listFonts(admin, undefined)).toContainEqual(added);
    expect(await listFonts(designer, undefined)).not.toContainEqual(added);

    const inkIn = async (font) => inkOf(await pixelsOf(await drawSpecimen(admin, { font })));
    expect((await inkIn(added.font)).width).toBeGreaterThan(1.2 * (await inkIn('Caveat')).width);

    const preview = (fallbackFonts) =>
      previewStyle(admin, { sample: null, effects: [{ type: 'text', text: '𝒜', fallbackFonts }] });
    expect((await preview([])).warnings).toHaveLength(1);
    expect((await preview([added.font])).warnings).toEqual([]);
  });

  test.each([
    ['cut short', math.subarray(0, 50_000), 'cut short'],
    ['a web page', Buffer.from('<html>Not found</html>'), 'another kind of file'],
    ['packed', gzipSync(math), 'Unpack it'],
    ['without outlines', withoutOutlines(math), 'blank'],
    ['empty', Buffer.alloc(0), 'not a usable'],
    ['too large', Buffer.alloc(33 * 2 ** 20), 'limit of 32 MB'],
  ])('that is %s is refused and not kept', async (_what, content, message) => {
    const { message: said } = await refusal(addFont(admin, { content, filename: 'bad.ttf' }));
    expect(said).toContain(message);
    expect((await listFiles(admin, { q: 'bad' })).items).toEqual([]);
  });

  test('that is private needs media.private, as a fallback too', async () => {
    const { uri: font } = await addFile(admin, { content: math, uri: 'private://brand.ttf' });
    for (const attempt of [
      () => drawSpecimen(designer, { font }),
      () => previewStyle(designer, { effects: [{ type: 'text', font }] }),
      () => previewStyle(designer, { effects: [{ type: 'text', fallbackFonts: [font] }] }),
    ]) {
      expect((await refusal(attempt)).message).toContain('media.private');
    }
  });
});

describe('the token list', () => {
  const sample = 'public://pier.png';
  const valuesFor = async (actor, context, uri = sample) => {
    const { tokens } = await listTokens(actor, { sample: uri, context });
    return Object.fromEntries(tokens.map(({ token, value }) => [token, value]));
  };

  beforeAll(async () => {
    await putSite('shop', { label: 'The shop', hosts: ['*.shop.test', 'shop.test'] });
    await putVariable('slogan', 'string', 'Hello');
    await putLayer('site/shop', { slogan: 'Buy' });
    const content = await solid(4, 4, 'red').png().toBuffer();
    const { id } = await addFile(admin, { content, uri: sample });
    const media = [{ field: 'photo', mediaId: id, alt: 'A pier' }];
    await saveEntity(admin, {
      type: 'node',
      id: '1',
      label: 'Summer',
      fields: { price: 5 },
      media,
    });
  });

  test("has the site's, the variables' and the entities' tokens, with their values", async () => {
    expect(await valuesFor(admin, { site: 'shop' })).toMatchObject({
      '[site:name]': 'The shop',
      '[site:key]': 'shop',
      '[site:host]': 'shop.test',
      '[var:slogan]': 'Buy',
      '[node:price]': '5',
      '[node:photo:alt]': 'A pier',
    });
  });

  test('keeps to what the actor may read', async () => {
    const values = await valuesFor(designer, {}, 'module://backlot/sample.jpg');
    expect(values['[var:slogan]']).toBe('');
    expect(values['[node:price]']).toBeUndefined();
    const elsewhere = valuesFor(actorWith({ sites: [] }), { site: 'shop' });
    expect((await refusal(elsewhere)).kind).toBe('forbidden');
  });
});
