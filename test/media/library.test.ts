import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { deleteConfig } from '@/lib/config/delete-config';
import { deleteFile, deleteFiles } from '@/lib/media/delete-files';
import { fileUrl } from '@/lib/media/file-url';
import { listFileUsage } from '@/lib/media/file-usage';
import { getFile } from '@/lib/media/get-file';
import { listFiles } from '@/lib/media/list-files';
import { textIn } from '@/lib/media/media-file';
import { replaceFile } from '@/lib/media/replace-file';
import { moveFiles, updateFile } from '@/lib/media/update-file';
import { siteKind } from '@/lib/realms/kinds/site';
import { putSite, putVariable } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { fetchFile, png, upload } from './library';

useInstance();
afterEach(() => void vi.useRealTimers());

const blogger = actorWith({ sites: ['blog'], permissions: ['media.read', 'media.manage'] });
const files = {};
const names = async (query, actor = admin) =>
  (await listFiles(actor, query)).items.map(({ filename }) => filename);

beforeAll(async () => {
  await putSite('blog');
  await putSite('shop');
  files.shared = await upload('Año nuevo.png', { content: await png(), alt: 'Fireworks' });
  files.blog = await upload('Łódź 100%.txt', { site: 'blog' });
  files.shop = await upload('prices_2.csv', { site: 'shop' });
  files.secret = await upload('Contract.txt', { uri: 'private://legal/', site: 'blog' });
});

describe('the list of files', () => {
  it.each([
    ['ANO', ['Año nuevo.png']],
    ['nuevo año', ['Año nuevo.png']],
    ['fireworks', ['Año nuevo.png']],
    ['lodz', ['Łódź 100%.txt']],
    ['%', ['Łódź 100%.txt']],
    ['_', ['prices_2.csv']],
    ['legal/', ['Contract.txt']],
    ["' OR 1=1", []],
  ])('finds %j without regard to case, accents or SQL', async (q, found) => {
    expect(await names({ q })).toEqual(found);
  });

  it('filters by type, mimetype, scheme and site', async () => {
    expect(await names({ type: 'image' })).toEqual(['Año nuevo.png']);
    expect(await names({ mimetype: 'TEXT/*', scheme: 'public', site: 'shop' })).toEqual([
      'prices_2.csv',
    ]);
    expect(await names({ site: 'shop', shared: true })).toEqual(['prices_2.csv', 'Año nuevo.png']);
    expect(await names({ shared: true })).toEqual(['Año nuevo.png']);
  });

  it.each([
    ['newest', ['Contract.txt', 'prices_2.csv', 'Łódź 100%.txt', 'Año nuevo.png']],
    ['oldest', ['Año nuevo.png', 'Łódź 100%.txt', 'prices_2.csv', 'Contract.txt']],
    ['name', ['Año nuevo.png', 'Contract.txt', 'Łódź 100%.txt', 'prices_2.csv']],
    ['largest', ['Año nuevo.png', 'Łódź 100%.txt', 'Contract.txt', 'prices_2.csv']],
  ])('pages through each file once, %s first', async (sort, expected) => {
    const seen = [];
    let cursor;
    do {
      const page = await listFiles(admin, { sort, limit: 1, cursor });
      seen.push(...page.items.map(({ filename }) => filename));
      cursor = page.nextCursor;
    } while (cursor);
    expect(seen).toEqual(expected);
  });

  it("pages through a site's and shared files as one list, and searches in any order", async () => {
    const query = { site: 'blog', shared: true, sort: 'name', limit: 2 };
    const { nextCursor: cursor } = await listFiles(admin, query);
    expect(await names(query)).toEqual(['Año nuevo.png', 'Contract.txt']);
    expect(await names({ ...query, cursor })).toEqual(['Łódź 100%.txt']);
    expect(await names({ ...query, q: 'txt' })).toEqual(['Contract.txt', 'Łódź 100%.txt']);
    expect(await names({ q: '.', sort: 'largest' }, blogger)).toEqual([
      'Año nuevo.png',
      'Łódź 100%.txt',
    ]);
    expect(await names({ shared: false }, actorWith({ sites: [] }))).toEqual([]);
    expect(await names({}, actorWith({ sites: [] }))).toEqual(['Año nuevo.png']);
  });

  it('refuses a cursor that it did not give', async () => {
    expect((await refusal(listFiles(admin, { cursor: 'abc' }))).errors[0].path).toBe('cursor');
  });
});

describe("a site's editor", () => {
  it("sees that site's and shared files, but no private one", async () => {
    expect(await names({}, blogger)).toEqual(['Łódź 100%.txt', 'Año nuevo.png']);
    expect(await names({ uri: files.secret.uri }, blogger)).toEqual([]);
    expect((await refusal(listFiles(blogger, { site: 'shop' }))).kind).toBe('forbidden');
    for (const { id } of [files.shop, files.secret]) {
      expect((await refusal(getFile(blogger, { id }))).kind).toBe('forbidden');
    }
  });

  it.each(['shared', 'shop', 'secret'])('cannot change the %s file in any way', async (which) => {
    const { id } = files[which];
    for (const attempt of [
      () => updateFile(blogger, { id, alt: 'Mine' }),
      () => replaceFile(blogger, { id, content: Buffer.from('x') }),
      () => deleteFile(blogger, { id }),
      () => deleteFiles(blogger, { ids: [files.blog.id, id] }),
      () => moveFiles(blogger, { ids: [id], site: 'blog' }),
    ]) {
      expect((await refusal(attempt)).kind).toBe('forbidden');
    }
    expect(await names({})).toHaveLength(4);
  });

  it('uploads to that site and nowhere else', async () => {
    const { id, site } = await upload('mine.txt', {}, blogger);
    expect(site).toBe('blog');
    for (const more of [{ site: 'shop' }, { site: null }, { uri: 'private://' }]) {
      expect((await refusal(upload('other.txt', more, blogger))).kind).toBe('forbidden');
    }
    await deleteFile(blogger, { id });
  });
});

describe('a private file', () => {
  it('is served by its signed URL until that expires, and by no altered one', async () => {
    const url = fileUrl(files.secret);
    const response = await fetchFile(url);
    expect(await response.text()).toBe('The file Contract.txt');
    expect(response.headers.get('cache-control')).toMatch(/^private/);

    const other = await upload('Other.txt', { uri: 'private://legal/' });
    expect((await refusal(fetchFile(url.split('?')[0]))).kind).toBe('unauthenticated');
    for (const altered of [
      url.replace('Contract', 'Other'),
      url.replace('expires=', 'expires=9'),
    ]) {
      expect((await refusal(fetchFile(altered))).code).toBe('bad_signature');
    }
    await deleteFile(admin, { id: other.id });

    vi.useFakeTimers({ now: Date.now() + 3601_000, toFake: ['Date'] });
    expect((await refusal(fetchFile(url))).code).toBe('url_expired');
  });
});

describe('editing a file', () => {
  it('merges translations and crops, and makes the texts searchable', async () => {
    const { id } = files.shared;
    const square = { x: 0, y: 0, width: 0.5, height: 0.5 };
    await updateFile(admin, { id, translations: { ES: { alt: 'Cohetes' } }, crops: { square } });
    await updateFile(admin, { id, translations: { es: { title: 'Fiesta' }, fr: { alt: 'Feu' } } });
    const file = await updateFile(admin, { id, translations: { fr: null } });
    expect(file.translations).toEqual({ es: { alt: 'Cohetes', title: 'Fiesta' } });
    expect(file.crops).toEqual({ square });
    expect(textIn(file, 'alt', ['es-MX', 'es'])).toBe('Cohetes');
    expect(textIn(file, 'alt', ['fr'])).toBe('Fireworks');
    expect(await names({ q: 'cohetes' })).toEqual(['Año nuevo.png']);
  });

  it.each([
    [{ focalPoint: { x: 1.2, y: 0 } }, 'focalPoint.x'],
    [{ crops: { wide: { x: 0.6, y: 0, width: 0.6, height: 1 } } }, 'crops.wide'],
    [{ alt: 'a\0b' }, 'alt'],
  ])('refuses %j and names the field', async (change, path) => {
    const error = await refusal(updateFile(admin, { id: files.shared.id, ...change }));
    expect(error.errors[0].path).toBe(path);
  });

  it('refuses an edit that started from an older version', async () => {
    const error = await refusal(updateFile(admin, { id: files.shared.id, version: 1, alt: 'Old' }));
    expect(error.kind).toBe('stale');
  });
});

it('says which configuration uses a file', async () => {
  await putVariable('logo', 'file', files.shared.uri);
  const { items } = await listFileUsage(admin, { ids: [files.shared.id] });
  expect(items).toMatchObject([{ noun: 'variable', label: 'logo' }]);
});

it('keeps a site from being deleted until its files have moved', async () => {
  const error = await refusal(deleteConfig(siteKind, admin, { name: 'shop' }));
  expect(error.message).toContain('1 file');
  await moveFiles(admin, { ids: [files.shop.id], site: null });
  expect(await deleteConfig(siteKind, admin, { name: 'shop' })).toBe('deleted');
});
