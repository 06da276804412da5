import { existsSync } from 'node:fs';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { listDisplayStyles } from '@/lib/bundles/display/choices';
import { iconNameOf } from '@/lib/bundles/display/file-icon';
import { previewBundle } from '@/lib/bundles/preview/preview-bundle';
import { previewResponsiveSet } from '@/lib/bundles/preview/preview-set';
import { renderFile } from '@/lib/bundles/render-file';
import { renderEntity, renderMedia } from '@/lib/bundles/render-media';
import { answerDerivativeUrl } from '@/lib/images/derivatives/answer';
import { addFile } from '@/lib/media/add-file';
import { categories } from '@/lib/media/category';
import { saveEntity } from '@/lib/media/entities/save-entity';
import { updateFile } from '@/lib/media/update-file';
import { startProviderStandIn } from '@/test/media/provider-stand-in';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { addPhoto, addSample, addUrl, putSet, putStyle, shown } from './scene';

const providers = await startProviderStandIn();
afterAll(() => providers.close());
useInstance(providers.env);

const hostile = '"><script>';
const files = {};

beforeAll(async () => {
  await putSite('blog');
  await putSite('shop', { defaultLanguage: 'es' });
  await putSet('plain', { styles: ['large', 'thumbnail', 'medium'], sizes: '50vw' });
  const texts = { alt: hostile, title: hostile };
  files.photo = await addPhoto(texts);
  files.youtube = await addUrl('https://youtu.be/abcdefghijk?t=1m30s', texts);
  files.vimeo = await addUrl('https://vimeo.com/1234567/abcdef1234', texts);
  files.flickr = await addUrl('https://www.flickr.com/photos/someone/1234567', texts);
  files.album = await addUrl('https://www.flickr.com/photos/someone/albums/7654321', texts);
  for (const type of ['pdf', 'zip', 'wav', 'webm']) files[type] = await addSample(type, texts);
});

async function sizeAt(url) {
  const answer = await answerDerivativeUrl(new Request(url));
  const { width, height } = await sharp(Buffer.from(await answer.arrayBuffer())).metadata();
  return { width, height };
}

describe('choosing', () => {
  const rules = {
    '*': 'file:icon:large',
    'image/*': 'image:style:medium',
    'video/*': 'video:player',
    'image/x-flickr': 'flickr:style:thumbnail',
  };

  it.each([
    ['photo', 'image/*'],
    ['flickr', 'image/x-flickr'],
    ['webm', 'video/*'],
    ['album', '*'],
    ['youtube', '*'],
    ['zip', '*'],
  ])('shows the %s by %s', async (name, matched) => {
    expect(await shown(files[name], rules)).toMatchObject({ matched, style: rules[matched] });
  });

  it('gives a link with icon, name and size when nothing matches', async () => {
    const file = await addFile(admin, {
      content: Buffer.from('a'.repeat(1530)),
      filename: 'a.txt',
    });
    const { style, matched, html } = await shown(file, 'image:original');
    expect([style, matched]).toEqual(['file:link', null]);
    expect(html).toMatch(/^<a [^>]*a\.txt"><img [^>]*document\.svg.*>a\.txt<.*\(1\.49 KB\)/);
    expect((await shown(file, {}, { language: 'es' })).html).toContain('(1,49 KB)');
    expect((await shown(file, {}, { language: 'abcd-x-1' })).html).toContain('(1.49 KB)');
  });

  it('fails, and does not link to the original, when the image style cannot be planned', async () => {
    await putStyle('marked', { type: 'overlay', file: 'public://missing-logo.png' });
    const broken = { 'image/*': 'image:style:marked', '*': 'file:link' };
    expect((await refusal(shown(files.photo, broken))).message).toContain('missing-logo.png');
  });
});

it('keeps an alt and a title as text in every display style, and sizes and defers every image', async () => {
  const choices = await listDisplayStyles(admin);
  const usable = choices.filter(({ name }) => !name.endsWith(':marked'));
  const used = new Set();
  for (const { name } of usable) {
    for (const file of Object.values(files)) {
      const { style, html, data } = await shown(file, name);
      used.add(style);
      expect(html).not.toContain('<script');
      expect(html).toContain('&quot;&gt;&lt;script&gt;');
      expect(data).toMatchObject({ alt: hostile, title: hostile });
      for (const [tag] of html.matchAll(/<(img|iframe|video) [^>]*>/g)) {
        expect(tag).toMatch(
          /loading="lazy".* width="\d+" height="\d+"|width="\d+" height="\d+".*loading="lazy"/,
        );
        expect(tag).toMatch(/ (alt|title|aria-label)="/);
      }
    }
  }
  expect(used).toEqual(new Set(usable.map(({ name }) => name)));
});

it("gives a video file's player the size of the video, or a usual one", async () => {
  const sized = (width, height) => ({ ...files.webm, width, height });
  const rules = { '*': 'video:player' };
  expect((await renderFile(rules, sized(720, 1280), {})).html).toContain(
    'width="720" height="1280"',
  );
  expect((await renderFile(rules, sized(null, null), {})).data).toMatchObject({ width: 640 });
});

it('has an icon for every sort of file', () => {
  const special = ['application/pdf', 'text/csv', 'application/vnd.ms-powerpoint'].map(iconNameOf);
  expect(special).toEqual(['pdf', 'spreadsheet', 'presentation']);
  const missing = [...categories, ...special].filter(
    (n) => !existsSync(`public/embed/icons/${n}.svg`),
  );
  expect(missing).toEqual([]);
});

describe('images', () => {
  it('names a derivative that has the stated size', async () => {
    for (const [file, style] of [
      [files.photo, 'image:style:medium'],
      [files.flickr, 'flickr:style:medium'],
    ]) {
      const { html, data } = await shown(file, style);
      expect(data).toMatchObject({ ...(await sizeAt(data.url)), width: 220 });
      expect(html).toContain(`src="${data.url.replaceAll('&', '&amp;')}"`);
    }
  });

  it('opens the original in a lightbox, or a derivative where browsers cannot show it', async () => {
    const { data } = await shown(files.photo, 'image:lightbox:thumbnail');
    expect(data).toMatchObject({ width: 100, lightbox: { url: data.href, width: 1200 } });
    expect(data.href).toContain('/files/public/');
    const tiff = await addPhoto({ format: 'tiff' });
    const { lightbox } = (await shown(tiff, 'image:lightbox:thumbnail')).data;
    expect(await sizeAt(lightbox.url)).toEqual({ width: 1200, height: 800 });
    expect(lightbox.url).toContain('.webp?');
  });

  it('lists a set by real width, each width once', async () => {
    const { html, data } = await shown(files.photo, 'image:responsive:plain');
    expect(html).toMatch(/^<img [^>]*sizes="50vw" srcset="\S+ 100w, \S+ 220w, \S+ 480w"/);
    for (const { url, width, height } of data.candidates) {
      expect(await sizeAt(url)).toEqual({ width, height });
    }
    const small = await addPhoto({ width: 150, height: 100, filename: 'a, b (1).jpg' });
    const { srcset } = (await shown(small, 'image:responsive:plain')).data;
    expect(srcset).toMatch(/^[^\s,]+ 100w, [^\s,]+ 150w$/);
  });

  it('makes a picture of a set with sources', async () => {
    await putStyle('webp', { type: 'scale', width: 300 }, { type: 'convert', format: 'webp' });
    const phone = { media: '(max-width: 600px)', styles: ['square_thumbnail'] };
    await putSet('art', {
      ...{ styles: ['medium', 'large'], sizes: 'fixed' },
      sources: [phone, { media: ' ', styles: ['webp'] }],
    });
    const { html, data } = await shown(files.photo, 'image:responsive:art');
    expect(html).toMatch(
      /^<picture><source media="\(max-width: 600px\)" [^>]*width="180" height="180"><source type="image\/webp" [^>]*><img [^>]*><\/picture>$/,
    );
    expect(data).toMatchObject({
      width: 220,
      sizes: '220px',
      sources: [{ width: 180 }, { width: 300 }],
    });
  });
});

describe("providers' videos", () => {
  it('embeds the start time and the hash of an unlisted video', async () => {
    expect((await shown(files.youtube, 'youtube:video')).data).toMatchObject({
      url: `${providers.url}/youtube/embed/abcdefghijk?start=90`,
      ...{ width: 640, height: 360 },
    });
    expect((await shown(files.vimeo, 'vimeo:lightbox')).data).toMatchObject({
      url: expect.stringContaining('/files/vimeo/'),
      href: 'https://vimeo.com/1234567/abcdef1234',
      lightbox: { url: `${providers.url}/vimeo/video/1234567?h=abcdef1234` },
    });
  });

  it('shows what it can of items that their provider never described', async () => {
    providers.down = true;
    const youtube = await addUrl('https://youtu.be/zzzzzzzzzzz');
    const vimeo = await addUrl('https://vimeo.com/999999');
    const flickr = await addUrl('https://www.flickr.com/photos/someone/999999');
    providers.down = false;
    expect((await shown(youtube, 'youtube:thumbnail')).data.url).toContain('/vi/zzzzzzzzzzz/');
    expect((await shown(vimeo, 'vimeo:lightbox')).data.url).toContain('/embed/poster.svg');
    expect((await shown(vimeo, 'vimeo:thumbnail')).style).toBe('file:link');
    expect((await shown(flickr, 'image:original')).html).toContain('(Flickr)');
  });
});

describe('contexts, entities and access', () => {
  it("uses the context's language, and an entity's own words and site", async () => {
    const { id } = await addPhoto({ alt: 'A lake', title: 'Lake' });
    await updateFile(admin, { id, translations: { es: { alt: 'Un lago', title: 'Lago' } } });
    const use = { field: 'hero', mediaId: id, translations: { es: { alt: 'Oferta' } } };
    await saveEntity(admin, { type: 'post', id: '1', label: 'Post', site: 'shop', media: [use] });

    const dataIn = async (context) =>
      (await renderMedia(admin, { id, bundle: 'full', context })).data;
    expect((await dataIn({})).alt).toBe('A lake');
    expect((await dataIn({ language: 'es-MX' })).alt).toBe('Un lago');
    expect(await dataIn({ site: 'shop' })).toMatchObject({
      alt: 'Un lago',
      url: expect.stringContaining('site=shop'),
    });
    expect(
      (await renderEntity(admin, { type: 'post', id: '1', bundle: 'full' })).items,
    ).toMatchObject([{ field: 'hero', data: { alt: 'Oferta', title: 'Lago' } }]);
  });

  it("keeps private files and other sites' files from those who may not use them", async () => {
    const secret = await addPhoto({ uri: 'private://secret.jpg' });
    const foreign = await addPhoto({ site: 'shop' });
    const reader = actorWith({ permissions: ['media.read'], sites: ['blog'] });
    for (const work of [
      () => renderMedia(reader, { id: secret.id, bundle: 'full' }),
      () => renderMedia(reader, { id: foreign.id, bundle: 'full' }),
      () => renderMedia(reader, { id: files.photo.id, bundle: 'full', context: { site: 'shop' } }),
      () =>
        renderEntity(reader, { type: 'post', id: '1', bundle: 'full', context: { site: 'shop' } }),
      () => previewBundle(reader, { mimetypes: {}, files: [secret.id] }),
      () => previewBundle(reader, { mimetypes: {}, context: { site: 'shop' } }),
      () => previewResponsiveSet(reader, { styles: ['large'], file: foreign.id }),
    ]) {
      expect((await refusal(work)).kind).toBe('forbidden');
    }

    const media = [secret, files.pdf].map(({ id }) => ({ field: 'files', mediaId: id }));
    await saveEntity(admin, { type: 'post', id: '2', label: 'Post', media });
    const { items } = await renderEntity(reader, { type: 'post', id: '2', bundle: 'full' });
    expect(items.map(({ data }) => data.id)).toEqual([files.pdf.id]);
    const previewed = JSON.stringify(await previewBundle(reader, { mimetypes: {} }));
    for (const { id } of [secret, foreign]) expect(previewed).not.toContain(id);

    const { data } = await shown(secret, 'image:lightbox:medium');
    for (const url of [data.url, data.href]) expect(url).toContain('expires=');
  });
});

describe('the preview', () => {
  it('shows every rule at work, on our samples for someone who may not read the library', async () => {
    const mimetypes = {
      'image/jpeg': 'image:style:marked',
      'image/*': 'image:lightbox:medium',
      'image/x-flickr': 'flickr:original',
      'video/x-youtube': 'youtube:video',
      'model/*': 'file:icon:small',
      'text/csv': 'file:icon:large',
    };
    const designer = actorWith({ permissions: ['bundles.manage'] });
    const { items } = await previewBundle(designer, { mimetypes });
    expect(new Set(items.map(({ matched }) => matched))).toEqual(
      new Set([...Object.keys(mimetypes), null]),
    );
    expect(items.filter(({ file }) => file.id !== null)).toEqual([]);
    expect(items.filter(({ error }) => error).map(({ label }) => label)).toEqual(['Photo']);
  });

  it('says which closer rules passed a file on', async () => {
    const mimetypes = { 'image/*': 'image:original', '*': 'file:link' };
    const { items } = await previewBundle(admin, { mimetypes, files: [files.album.id] });
    expect(items[0]).toMatchObject({ matched: '*', passedOver: ['image/*'] });
  });
});
