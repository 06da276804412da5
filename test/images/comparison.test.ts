import { randomUUID } from 'node:crypto';
import sharp from 'sharp';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { responsiveSetKind } from '@/lib/bundles/responsive-set-kind';
import { saveConfig } from '@/lib/config/save-config';
import { renderQueue } from '@/lib/images/render/queue';
import { getCacheUsage, getStyleHealth } from '@/lib/images/styles/style-health';
import { addFile } from '@/lib/media/add-file';
import { saveEntity } from '@/lib/media/entities/save-entity';
import { updateFile } from '@/lib/media/update-file';
import { db } from '@/lib/platform/database/db';
import { fetchDerivative, saveStyle } from '@/test/images/library';
import { pixelsOf, solid } from '@/test/images/pictures';
import { putLayer, putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { compareStyle } from '@/lib/images/comparison/compare-style';
import { listComparisonCases } from '@/lib/images/comparison/list-cases';

useInstance();

const designer = actorWith({ permissions: ['styles.manage', 'media.read'] });
const ofShop = actorWith({ sites: ['shop'] });
const decode = ({ image }) => pixelsOf(Buffer.from(image.dataUrl.split(',')[1], 'base64'));
const scale = (width) => ({ type: 'scale', width });
const files = {};

async function add(name, image, fields = {}) {
  const content = await image.toBuffer();
  files[name] = await addFile(admin, { content, uri: `public://${name}`, ...fields });
}

beforeAll(async () => {
  await putSite('blog', { defaultLanguage: 'en', languages: ['en', 'fr'] });
  await putSite('shop');
  await putVariable('slogan', 'string', 'Hi');
  await putVariable('tone', 'color', '#ff0000');
  await putLayer('site/shop', { tone: '#0000ff' });
  await putLayer('language/es', { slogan: 'Un saludo demasiado largo para esta imagen' });
  await add('plain.jpg', solid(300, 200, 'red').jpeg(), { alt: 'Short' });
  await add('tall.jpg', solid(50, 400, 'red').jpeg());
  await add('wide.jpg', solid(500, 50, 'red').jpeg());
  await add('tiny.png', solid(8, 8, 'red').ensureAlpha().png());
  await add(
    'logo.png',
    solid(60, 40, 'red').ensureAlpha().extend({ top: 20, background: '#0000' }).png(),
  );
  const frames = await Promise.all(['red', 'blue'].map((c) => solid(30, 20, c).png().toBuffer()));
  await add('moving.gif', sharp(frames, { join: { animated: true } }).gif());
  await add('wordy.jpg', solid(301, 200, 'red').jpeg(), { alt: 'A rather long description' });
  await add('blogs.jpg', solid(900, 20, 'red').jpeg(), { site: 'blog' });
  await add('secret.jpg', solid(20, 900, 'red').jpeg(), { uri: 'private://secret.jpg' });
  await saveStyle('card', [scale(200)]);
});

const compare = (effects, more = {}, actor = admin) =>
  compareStyle(actor, { name: 'card', effects, sample: files['plain.jpg'].uri, ...more });
const casesOf = (across, more = {}, actor = admin) =>
  listComparisonCases(actor, { name: 'card', across, ...more });

describe('a pair', () => {
  test("has the real renderer's images, sizes and bytes, and stores nothing", async () => {
    const tint = { type: 'canvas', top: 20, color: '[var:tone]' };
    const pair = await compare([scale(150), tint], { context: { site: 'shop' } });
    expect(await getCacheUsage(admin)).toMatchObject({ derivatives: 0 });
    const served = await fetchDerivative('card', files['plain.jpg']);
    expect(pair.saved.image).toMatchObject({ width: 200, height: 133, bytes: served.bytes.length });
    expect(pair.unsaved.image).toMatchObject({ width: 150, height: 120, format: 'jpeg' });
    expect((await decode(pair.unsaved)).name(70, 5)).toBe('blue');
    expect(pair.same).toBe(false);
  });

  test('is the same when the edit changes no pixel', async () => {
    const parked = { type: 'blur', sigma: 'much', enabled: false };
    expect((await compare([scale(200), parked])).same).toBe(true);
  });

  test.each([
    [{ type: 'overlay', file: 'public://gone.png' }, /^Overlay, Image: .*gone\.png/],
    [{ type: 'resize', width: 'wide', height: 9 }, /^Resize, Width: Must be pixels/],
    [{ type: 'include', style: 'card' }, /cycle/],
  ])('says why $type fails, and records no failure', async (effect, cause) => {
    const { saved, unsaved } = await compare([effect]);
    expect(unsaved).toMatchObject({ image: null, failure: expect.stringMatching(cause) });
    expect(saved.failure).toBeNull();
    expect((await getStyleHealth(admin, { name: 'card' })).lastFailure).toBeNull();
  });

  test('marks text that is cut off in one language only', async () => {
    const effects = [{ type: 'text', text: '[var:slogan]', size: 30, y: 50 }];
    const cutOffIn = async (language) =>
      (await compare(effects, { context: { language } })).unsaved.cutOff;
    expect(await cutOffIn('en')).toEqual([]);
    expect(await cutOffIn('es')).toEqual(['The text runs over the edge of the image.']);
  });

  test('holds a smaller copy of a large image, with the real figures', async () => {
    const { unsaved } = await compare([{ type: 'resize', width: 3000, height: 300 }]);
    expect(unsaved).toMatchObject({ reduced: true, image: { width: 3000, format: 'jpeg' } });
    expect((await decode(unsaved)).width).toBe(1200);
  });

  test.each([
    ['another site', ofShop, [], () => ({ context: { site: 'blog' } })],
    ["another site's file", ofShop, [], () => ({ sample: files['blogs.jpg'].uri })],
    ['a private sample', designer, [], () => ({ sample: 'private://secret.jpg' })],
    [
      'a private overlay',
      designer,
      [{ type: 'overlay', file: 'private://secret.jpg' }],
      () => ({}),
    ],
    ['a new script', designer, [{ type: 'text', source: 'script', script: '1' }], () => ({})],
  ])('and its cases are refused for %s', async (_, actor, effects, more) => {
    expect((await refusal(compare(effects, more(), actor))).kind).toBe('forbidden');
    const listing = casesOf('contexts', { effects, ...more() }, actor);
    expect((await refusal(listing)).kind).toBe('forbidden');
  });

  test('lets a visitor go first, and all comparisons together hold one place in the queue', async () => {
    const queue = renderQueue();
    let release;
    const blocker = queue.run(2 ** 40, 'visitor', () => new Promise((done) => (release = done)));
    const order = [];
    const comparing = [90, 91, 92].map((width) =>
      compare([scale(width)]).then(() => order.push('comparison')),
    );
    await vi.waitFor(() => expect(queue.load.waiting).toBeGreaterThan(0));
    const visitor = queue.run(2 ** 40, 'visitor', async () => order.push(queue.load.waiting));
    release();
    await Promise.all([blocker, visitor, ...comparing]);
    expect(order).toEqual([1, 'comparison', 'comparison', 'comparison']);
  });
});

describe('across the library', () => {
  const picksOf = async (...given) =>
    Object.fromEntries(
      (await casesOf('library', ...given)).items.flatMap(({ label, traits }) =>
        traits.map((trait) => [trait, label]),
      ),
    );

  test('the awkward images are picked from those that the actor and the site may use', async () => {
    expect(await picksOf({ context: { site: 'shop' } }, designer)).toEqual({
      tallest: 'tall.jpg',
      widest: 'wide.jpg',
      smallest: 'tiny.png',
      transparent: 'logo.png',
      animated: 'moving.gif',
      longest_alt: 'wordy.jpg',
    });
    expect(await picksOf({})).toMatchObject({ tallest: 'secret.jpg', widest: 'blogs.jpg' });
    expect(await picksOf({}, ofShop)).toMatchObject({ widest: 'wide.jpg' });
    const withoutMedia = actorWith({ permissions: ['styles.manage'] });
    expect((await refusal(casesOf('library', {}, withoutMedia))).kind).toBe('forbidden');
  });

  test("the longest alt is that of the context's language and entities", async () => {
    const alt = 'Longer than any alt that a file has of its own';
    await updateFile(admin, { id: files['tall.jpg'].id, translations: { de: { alt } } });
    const media = [{ field: 'hero', mediaId: files['wide.jpg'].id, alt }];
    await saveEntity(admin, { type: 'page', id: '1', label: 'Page', site: 'blog', media });
    const longestIn = async (context) => (await picksOf({ context })).longest_alt;
    expect(await longestIn({ language: 'de' })).toBe('tall.jpg');
    expect(await longestIn({ site: 'blog' })).toBe('wide.jpg');
    expect(await longestIn({ site: 'shop' })).toBe('wordy.jpg');
  });

  test('only the newest images of a large one are looked at, and that is said', async () => {
    expect(await casesOf('library')).toMatchObject({ considered: 9, partial: false });
    const row = await db().mediaFile.findUnique({ where: { id: files['plain.jpg'].id } });
    const data = Array.from({ length: 5001 }, (_, n) => ({
      ...row,
      id: randomUUID(),
      uri: `public://copy-${n}.jpg`,
    }));
    await db().mediaFile.createMany({ data });
    expect(await casesOf('library')).toMatchObject({ considered: 5000, partial: true });
  });
});

describe('across contexts', () => {
  const named = ({ items }) => items.map(({ context }) => Object.values(context).join(' '));

  test("there is each of the actor's sites in each of its languages", async () => {
    const all = ['blog en', 'blog fr', 'shop', 'shop es', '', 'es'];
    expect(named(await casesOf('contexts', { context: { site: 'shop' } }))).toEqual(all);
    expect(named(await casesOf('contexts', {}, ofShop))).toEqual(all.slice(2));
    const translated = await casesOf('contexts', { sample: files['tall.jpg'].uri, q: 'SHOP' });
    expect(named(translated)).toEqual(['shop', 'shop de', 'shop es']);
  });

  test('of many, those that lack a value or have the longest come first, a page at a time', async () => {
    await putVariable('mark', 'file', '');
    for (let n = 10; n < 40; n++) {
      await putSite(`s${n}`, { defaultLanguage: 'en', languages: ['en'] });
      const slogan = n === 30 ? 'Long '.repeat(20) : 'Short';
      await putLayer(`site/s${n}`, { slogan, ...(n !== 35 && { mark: files['logo.png'].uri }) });
    }
    for (const site of ['blog', 'shop'])
      await putLayer(`site/${site}`, { mark: files['logo.png'].uri });
    const effects = [
      { type: 'overlay', file: '[var:mark]' },
      { type: 'text', text: '[var:slogan]' },
    ];
    const first = await casesOf('contexts', { effects });
    const second = await casesOf('contexts', { effects, cursor: first.nextCursor });
    expect(named(first).slice(0, 2)).toEqual(['s35 en', 's30 en']);
    expect([first.items.length, first.considered, second.nextCursor]).toEqual([24, 34, null]);
    expect(new Set([...named(first), ...named(second)]).size).toBe(34);
  });
});

test('the styles, sets and bundles that include a style are named, also through one another', async () => {
  expect((await casesOf('contexts')).usedBy).toEqual([]);
  await saveStyle('outer', [{ type: 'include', style: 'card' }]);
  const set = { label: 'Set', styles: ['outer', 'card'] };
  await saveConfig(responsiveSetKind, admin, { name: 'set', data: set });
  const bundle = { label: 'Bundle', mimetypes: { 'image/*': 'image:responsive:set' } };
  await saveConfig(bundleKind, admin, { name: 'bundle', data: bundle });
  const { usedBy } = await casesOf('contexts');
  expect(usedBy.map(({ label }) => label)).toEqual(['outer', 'Set', 'Bundle']);
});
