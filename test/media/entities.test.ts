import { beforeAll, describe, expect, it } from 'vitest';
import { getSourcelessDerivative } from '@/lib/images/derivative-url';
import { deleteFile } from '@/lib/media/delete-files';
import { captionOf } from '@/lib/media/entities/entity';
import { referencesTo } from '@/lib/media/entities/find-entity';
import { getEntity, listEntities } from '@/lib/media/entities/read-entities';
import { deleteEntity, saveEntity } from '@/lib/media/entities/save-entity';
import { listFileUsage } from '@/lib/media/file-usage';
import { updateFile } from '@/lib/media/update-file';
import { saveStyle } from '@/test/images/library';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { upload } from './library';

useInstance();
beforeAll(() => Promise.all([putSite('blog'), putSite('shop')]));

const blogger = actorWith({ sites: ['blog'] });
const put = (id, more = {}, actor = admin) =>
  saveEntity(actor, { type: 'article', id, label: `Article ${id}`, ...more });
const using = (file, texts = {}) => ({ media: [{ field: 'image', mediaId: file.id, ...texts }] });

it('keeps fields and ordered media, and counts only real changes', async () => {
  const [a, b] = [await upload('a.txt'), await upload('b.txt')];
  const body = {
    fields: { price: 9.5, tags: ['x', 'y'], draft: false },
    media: [...using(b, { alt: 'Second' }).media, ...using(a).media],
  };
  expect(await put('1', body)).toMatchObject({ created: true, entity: { ...body, version: 1 } });
  expect(await put('1', body)).toMatchObject({ created: false, entity: { version: 1 } });
  expect((await put('1')).entity).toMatchObject({ fields: {}, media: [], version: 2 });
  expect((await refusal(put('1', { version: 1 }))).kind).toBe('stale');
  expect((await refusal(put('1', { version: null }))).code).toBe('name_taken');
});

it("captions a shared file with each site's own entity, at once after a change", async () => {
  const file = await upload('shared.txt', { alt: 'Own' });
  const alt = async (site, languages = []) =>
    captionOf(file, await referencesTo(file.id, site), 'alt', languages);
  expect(await alt('blog')).toBe('Own');
  const texts = { alt: 'Harbour', translations: { es: { alt: 'Puerto' } } };
  await put('2', { site: 'blog', ...using(file, texts) });
  expect([await alt('blog'), await alt('blog', ['es']), await alt('shop')]).toEqual([
    'Harbour',
    'Puerto',
    'Own',
  ]);
  await deleteEntity(admin, { type: 'article', id: '2' });
  expect(await alt('blog')).toBe('Own');
});

it("shows as a file's usage, and loses a file that is deleted", async () => {
  const file = await upload('used.txt');
  await put('a b#3', { label: 'Año', site: 'shop', ...using(file) });
  expect((await listFileUsage(admin, { ids: [file.id] })).items).toEqual([
    { noun: 'article', label: 'Año', href: '/admin/entities/article/a%20b%233?site=shop' },
  ]);
  expect((await listFileUsage(blogger, { ids: [file.id] })).items[0].href).toBeNull();
  expect((await listEntities(admin, { q: 'ANO', mediaId: file.id })).items).toHaveLength(1);
  await deleteFile(admin, { id: file.id });
  expect((await getEntity(admin, { type: 'article', id: 'a b#3' })).media).toEqual([]);
});

it('refuses a missing file, and never ties one site to the files of another', async () => {
  const missing = await refusal(put('4', using({ id: 'none' })));
  expect(missing.errors[0].path).toBe('media.0.mediaId');
  const ofShop = await upload('shop.txt', { site: 'shop' });
  expect((await refusal(put('4', { site: 'blog', ...using(ofShop) }))).kind).toBe('invalid');
  const shared = await upload('both.txt');
  await put('4', { site: 'blog', ...using(shared) });
  expect((await refusal(updateFile(admin, { id: shared.id, site: 'shop' }))).kind).toBe('invalid');
});

it("keeps a site's editor to that site", async () => {
  await put('5', { site: 'shop' });
  const key = { type: 'article', id: '5', site: 'shop' };
  for (const attempt of [
    getEntity,
    deleteEntity,
    () => put('5', { from: 'shop', site: 'blog' }, blogger),
  ]) {
    expect((await refusal(attempt(blogger, key))).kind).toBe('forbidden');
  }
  expect((await put('6', {}, blogger)).entity.site).toBe('blog');
  const sites = (await listEntities(blogger, {})).items.map(({ site }) => site);
  expect(new Set(sites)).toEqual(new Set(['blog', null]));
});

describe('where sites number their content alike', () => {
  const shopper = actorWith({ sites: ['shop'] });
  const labelOf = async (actor, id, site?) =>
    (await getEntity(actor, { type: 'article', id, site })).label;

  it('gives each its own, by the key or by name, and asks which where that is open', async () => {
    expect((await put('10', { label: 'Of blog' }, blogger)).created).toBe(true);
    expect((await refusal(labelOf(shopper, '10'))).kind).toBe('not_found');
    expect(await labelOf(admin, '10')).toBe('Of blog');
    expect((await put('10', { label: 'Of shop', site: 'shop' })).created).toBe(true);
    expect([await labelOf(blogger, '10'), await labelOf(shopper, '10')]).toEqual([
      'Of blog',
      'Of shop',
    ]);
    expect(await labelOf(admin, '10', 'shop')).toBe('Of shop');
    for (const attempt of [() => labelOf(admin, '10'), () => put('10')]) {
      expect((await refusal(attempt)).message).toContain(
        'Several sites have article/10: blog, shop',
      );
    }
    expect((await refusal(put('10', { from: 'blog', site: 'shop' }))).code).toBe('name_taken');
  });

  it('reads the shared one where a site has none, but never writes it', async () => {
    await put('11', { label: 'Shared' });
    await put('11', { label: 'Of blog' }, blogger);
    const readers = [admin, blogger, shopper];
    expect(await Promise.all(readers.map((actor) => labelOf(actor, '11')))).toEqual([
      'Shared',
      'Of blog',
      'Shared',
    ]);
    const key = { type: 'article', id: '11' };
    await deleteEntity(admin, { ...key, site: 'blog' });
    expect((await refusal(deleteEntity(admin, { ...key, site: 'blog' }))).kind).toBe('not_found');
    expect((await refusal(deleteEntity(blogger, key))).kind).toBe('forbidden');
    expect(await labelOf(blogger, '11')).toBe('Shared');
  });

  it("signs the site's own entity into the URL of a card", async () => {
    await saveStyle('card', [{ type: 'styled_text', text: '[entity:label]' }]);
    await put('12', { label: 'A' }, blogger);
    await put('12', { label: 'A much longer label' }, shopper);
    const card = (actor, context = {}) =>
      getSourcelessDerivative(actor, { style: 'card', entity: 'article/12', context });
    const [blog, shop] = [await card(blogger), await card(admin, { site: 'shop' })];
    expect(new URL(blog.url).searchParams.get('entity')).toBe('blog/article/12');
    expect(shop.width).toBeGreaterThan(blog.width * 5);
  });
});
