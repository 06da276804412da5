import { beforeAll, describe, expect, test } from 'vitest';
import { pixelsOf, solid } from '@/test/images/pictures';
import { useServer } from '@/test/support/use-server';
import { inkOf, renderOf } from './draw';

const server = useServer();
const caption = { type: 'text', size: 30, x: 5, y: 50 };
const translations = { es: { alt: 'Un muelle al anochecer' } };

async function photoWithAlt(name) {
  const png = await solid(400, 60, 'clear').png().toBuffer();
  const { id } = await server.upload(png, name);
  await server.ok('PATCH', `media/${id}`, { alt: 'A pier', translations });
  return id;
}

async function fetched(route) {
  const { url } = await server.ok('GET', route);
  return { url, ink: inkOf(await pixelsOf((await server.api('GET', url)).bytes)) };
}

async function inkOfWords(text) {
  return inkOf(
    await renderOf([
      { type: 'canvas', width: 400, height: 60 },
      { ...caption, text },
    ]),
  );
}

describe("one style captions a photo in each site's language", () => {
  const alts = { blog: 'A pier', shop: translations.es.alt };

  beforeAll(async () => {
    await server.ok('PUT', 'sites/blog', { label: 'Blog', hosts: [], defaultLanguage: 'en' });
    await server.ok('PUT', 'sites/shop', { label: 'Shop', hosts: [], defaultLanguage: 'es' });
    const effects = [{ ...caption, source: 'alt' }];
    await server.ok('PUT', 'styles/captioned', { label: 'Captioned', effects });
  });

  test.each([
    ['blog', 'shop'],
    ['shop', 'blog'],
  ])('when %s asks before %s', async (first, second) => {
    const id = await photoWithAlt(`${first}.png`);
    await server.ok('POST', 'styles/captioned/flush');
    for (const site of [first, second, first]) {
      const { ink } = await fetched(`media/${id}/styles/captioned?site=${site}`);
      expect(ink).toEqual(await inkOfWords(alts[site]));
    }
  });

  test('and follows an edit of the alt, at the old URL too', async () => {
    const id = await photoWithAlt('edited.png');
    const before = await fetched(`media/${id}/styles/captioned?site=blog`);
    await server.ok('PATCH', `media/${id}`, { alt: 'Tom & Jerry <3 100%' });
    const after = await fetched(`media/${id}/styles/captioned?site=blog`);
    expect(after.url).not.toBe(before.url);
    expect(after.ink).toEqual(await inkOfWords('Tom & Jerry <3 100%'));
    expect(inkOf(await pixelsOf((await server.api('GET', before.url)).bytes))).toEqual(after.ink);
  });
});

test("a signed URL gives an entity's label as an image of the text's own size", async () => {
  await server.ok('PUT', 'entities/article/1', { label: 'Summer' });
  const effects = [
    { type: 'canvas' },
    { type: 'styled_text', text: '[entity:label]', css: 'font-size: 40px' },
  ];
  await server.ok('PUT', 'styles/title', { label: 'Title', effects });
  const { width } = await server.ok('GET', 'styles/title/image?entity=article/1');
  const { ink } = await fetched('styles/title/image?entity=article/1');
  expect(ink.width).toBeGreaterThan(120);
  expect(width - ink.width).toBeLessThan(8);
});

test('the built server runs scripts, and ends an endless one', async () => {
  const preview = (script) =>
    server.ok('POST', 'style-preview', {
      sample: null,
      effects: [{ ...caption, source: 'script', script }],
    });
  expect((await preview('for (;;) {}')).errors[0].message).toContain('time limit of 250 ms');
  expect((await preview('return 6 * 7')).image.width).toBeGreaterThan(30);
});
