import http from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { useServer } from '@/test/support/use-server';
import { pixelsOf, solid } from './pictures';
import { imageRequests, withParams } from './requests';

const server = useServer();

const { upload, save, urlOf, get, cached } = imageRequests(server);

test('a chain gives the size that was promised, and the same bytes after a restart', async () => {
  const logo = await server.upload(await solid(20, 20, 'black').png().toBuffer(), 'logo.png');
  await save('chain', [
    { type: 'scale_and_crop', width: 120, height: 80 },
    { type: 'rotate', degrees: 90 },
    { type: 'overlay', file: logo.uri, anchor: 'right-bottom' },
    { type: 'convert', format: 'webp' },
  ]);
  const file = await upload();
  const promised = await server.ok('GET', `media/${file.id}/styles/chain`);
  expect(promised).toMatchObject({ width: 80, height: 120, mimetype: 'image/webp' });
  expect(promised.url).toMatch(/\/styles\/chain\/public\/photo-\d+\.png\.webp\?itok=.+&v=.+$/);
  expect(await cached('chain')).toBe(0);

  const first = await get(promised.url);
  const pixels = await pixelsOf(first.bytes);
  expect([pixels.width, pixels.height]).toEqual([80, 120]);
  expect(pixels.corners(4)).toEqual(['yellow', 'red', 'black', 'blue']);

  await server.stop();
  await server.start();
  const later = await get(await urlOf(file, 'chain'));
  expect(later.headers.get('x-backlot-cache')).toBe('hit');
  expect(later.bytes).toEqual(first.bytes);
});

test('200 simultaneous first requests cause one render, and all get the image', async () => {
  const url = await urlOf(await upload(), 'medium');
  const replies = await Promise.all(Array.from({ length: 200 }, () => get(url)));
  expect(replies.filter(({ headers }) => headers.get('x-backlot-cache') === 'miss')).toHaveLength(
    1,
  );
  expect(replies.every(({ bytes }) => bytes.equals(replies[0].bytes))).toBe(true);
  expect((await pixelsOf(replies[0].bytes)).width).toBe(220);
});

describe('a URL', () => {
  let url;
  beforeAll(async () => {
    await save('own', [{ type: 'scale', width: 50 }]);
    url = await urlOf(await upload(), 'own');
  });

  test.each([
    ['a changed itok', () => withParams(url, { itok: 'A'.repeat(22) })],
    ['no itok', () => withParams(url, { itok: null })],
    ['another style', () => url.replace('/own/', '/medium/')],
    ['another file', () => url.replace('/photo-', '/other-')],
    ['another scheme', () => url.replace('/public/', '/private/')],
    ['an added context', () => withParams(url, { language: 'es' })],
  ])('with %s is refused before any work', async (_what, altered) => {
    const reply = await get(altered());
    expect([reply.status, reply.body.code]).toEqual([403, 'invalid_token']);
    expect(await cached('own')).toBe(0);
  });

  test.each(['..%2F..%2Fbacklot.db', '%2e%2e/%2e%2e/backlot.db', '..%5Cbacklot.db', 'a%00.png'])(
    'with the path %s is refused',
    async (target) => {
      // `fetch` would tidy the path before sending it.
      const path = `/styles/own/public/${target}${new URL(url).search}`;
      const reply = await new Promise((resolve) => http.get(server.url, { path }, resolve));
      expect([403, 404, 422]).toContain(reply.resume().statusCode);
      expect(await cached('own')).toBe(0);
    },
  );

  test('is immutable with the current v, and short-lived with an old one or none', async () => {
    const lifetime = async (params) =>
      (await get(withParams(url, params))).headers.get('cache-control');
    expect(await lifetime({})).toBe('public, max-age=31536000, immutable');
    expect(await lifetime({ v: 'old' })).toBe('public, max-age=60');
    expect(await lifetime({ v: null })).toBe('public, max-age=60');
  });

  test('ignores unknown parameters, which add nothing to the cache', async () => {
    const plain = await get(url);
    for (const width of ['1', '2']) {
      expect((await get(withParams(url, { width }))).bytes).toEqual(plain.bytes);
    }
    expect(await cached('own')).toBe(1);
  });

  test.each([
    ['the listener', {}],
    ['the route', { unknown: '1' }],
  ])('answers ETag, 304 and HEAD through %s', async (_who, params) => {
    const target = withParams(url, params);
    const { headers, bytes } = await get(target);
    const again = await get(target, { 'if-none-match': `W/${headers.get('etag')}` });
    expect([again.status, again.bytes.length]).toEqual([304, 0]);
    expect((await get(target, { 'if-none-match': '"other"' })).bytes).toEqual(bytes);
    const head = await get(target, {}, 'HEAD');
    expect([head.status, head.bytes.length]).toEqual([200, 0]);
    expect(head.headers.get('content-length')).toBe(String(bytes.length));
  });

  test('gives the new image as soon as its style changes, and renders again after a flush', async () => {
    await get(url);
    await save('own', [{ type: 'scale', width: 60 }]);
    const reply = await get(url);
    expect((await pixelsOf(reply.bytes)).width).toBe(60);
    expect(reply.headers.get('cache-control')).toBe('public, max-age=60');

    const plain = withParams(url, { v: null });
    await get(plain);
    expect((await server.api('POST', 'styles/own/flush')).status).toBe(204);
    expect(await cached('own')).toBe(0);
    expect((await get(plain)).headers.get('x-backlot-cache')).toBe('miss');
  });
});

test.each(['Año #1 (50% + más).JPG', '写真.png', 'photo', 'twice.png.webp', 'a%20b?.png'])(
  'a file named %s has a working URL',
  async (name) => {
    await save('webp', [{ type: 'convert', format: 'webp' }]);
    const file = await upload({}, name);
    for (const style of ['webp', 'large']) {
      expect((await pixelsOf((await get(await urlOf(file, style))).bytes)).width).toBe(400);
    }
  },
);

test('auto follows Accept and says so, also when the answer is repeated', async () => {
  await save('auto', [
    { type: 'scale', width: 40 },
    { type: 'convert', format: 'auto' },
  ]);
  const url = await urlOf(await upload(), 'auto');
  const choices = { 'image/avif,image/webp': 'avif', 'image/webp,*/*': 'webp', '*/*': 'png' };
  for (const [accept, format] of [...Object.entries(choices), ...Object.entries(choices)]) {
    const { headers } = await get(url, { accept });
    expect(headers.get('content-type')).toBe(`image/${format}`);
    expect(headers.get('vary')).toBe('Accept');
  }
});

test("a deleted file's derivatives stop being served", async () => {
  const file = await upload();
  const url = await urlOf(file, 'thumbnail');
  expect([(await get(url)).status, (await get(url)).status]).toEqual([200, 200]);
  await server.ok('DELETE', `media/${file.id}`);
  expect((await get(url)).status).toBe(404);
});

test('moving the focal point or replacing the file changes the URL and the pixels at once', async () => {
  await save('focal', [{ type: 'crop', width: 20, height: 20, anchor: 'focal' }]);
  const file = await upload();
  const urls = [];
  const colorNow = async () => {
    urls.push(await urlOf(file, 'focal'));
    const [oldest, newest] = [await get(urls[0]), await get(urls.at(-1))];
    expect(oldest.bytes).toEqual(newest.bytes);
    return (await pixelsOf(newest.bytes)).name(10, 10);
  };
  await server.ok('PATCH', `media/${file.id}`, { focalPoint: { x: 0.1, y: 0.1 } });
  expect(await colorNow()).toBe('red');
  await server.ok('PATCH', `media/${file.id}`, { focalPoint: { x: 0.9, y: 0.9 } });
  expect(await colorNow()).toBe('blue');
  const form = new FormData();
  form.set('file', new Blob([await solid(90, 90, 'green').png().toBuffer()]), 'new.png');
  await server.ok('PUT', `media/${file.id}/file`, form);
  expect(await colorNow()).toBe('green');
  expect(new Set(urls).size).toBe(3);
});

test("a private file's derivative needs permission to name, and an untouched expiry", async () => {
  const file = await upload({ uri: 'private://plans.png' });
  const key = await server.createKey({ permissions: ['media.read'] });
  const route = `media/${file.id}/styles/thumbnail`;
  expect((await server.api('GET', route, undefined, { key })).status).toBe(403);
  expect((await server.api('GET', route, undefined, { key: null })).status).toBe(401);

  const url = new URL(await urlOf(file, 'thumbnail'));
  const { status, headers } = await get(url);
  expect(status).toBe(200);
  expect(headers.get('cache-control')).toMatch(/^private, max-age=\d{4}\b/);
  for (const expires of [null, `${Number(url.searchParams.get('expires')) + 1}`]) {
    expect((await get(withParams(url, { expires }))).status).toBe(403);
  }
});

describe('in a context', () => {
  const setValues = (layer, values) => server.ok('PUT', `realms/${layer}`, { values });
  const logo = async (color) =>
    (await server.upload(await solid(30, 30, color).png().toBuffer(), `${color}.png`)).uri;
  const markOf = async (url) => (await pixelsOf((await get(url)).bytes)).name(5, 5);
  let file;

  beforeAll(async () => {
    await server.ok('PUT', 'variables/logo', { label: 'Logo', type: 'file', default: '' });
    for (const [site, color] of Object.entries({ blog: 'black', shop: 'white' })) {
      await server.ok('PUT', `sites/${site}`, { label: site, hosts: [`${site}.example.org`] });
      await setValues(`site/keys/${site}`, { logo: await logo(color) });
    }
    await save('marked', [{ type: 'overlay', file: '[var:logo]', anchor: 'left-top' }]);
    file = await upload();
  });

  test('each site has its own watermark, and a new logo shows at once', async () => {
    const blog = await urlOf(file, 'marked', 'site=blog');
    const shop = await urlOf(file, 'marked', 'host=shop.example.org');
    expect([await markOf(blog), await markOf(shop)]).toEqual(['black', 'white']);

    await setValues('site/keys/blog', { logo: await logo('blue') });
    const changed = await urlOf(file, 'marked', 'site=blog');
    expect(changed).not.toBe(blog);
    expect([await markOf(changed), await markOf(blog)]).toEqual(['blue', 'blue']);
    expect(await urlOf(file, 'marked', 'site=shop')).toBe(shop);
  });

  test('two contexts with the same pixels share one cache entry', async () => {
    const before = await cached('marked');
    const reply = await get(await urlOf(file, 'marked', 'site=shop&language=es'));
    expect(reply.headers.get('x-backlot-cache')).toBe('hit');
    expect(await cached('marked')).toBe(before);
  });

  test('a key for one site gets no URL for another', async () => {
    const key = await server.createKey({ permissions: ['media.read'], sites: ['blog'] });
    const ask = (query) =>
      server.api('GET', `media/${file.id}/styles/marked?${query}`, undefined, { key });
    expect((await ask('site=blog')).status).toBe(200);
    expect((await ask('host=shop.example.org')).status).toBe(403);
  });

  test("an image is not served without its watermark, and the style's health says why", async () => {
    const url = await urlOf(file, 'marked', 'site=shop');
    await get(url);
    await setValues('site/keys/shop', { logo: 'public://gone.png' });
    const reply = await get(url);
    expect([reply.status, reply.body.code]).toEqual([422, 'effect_failed']);
    const { lastFailure } = await server.ok('GET', 'styles/marked/health');
    expect(lastFailure).toMatchObject({ uri: file.uri, context: 'site=shop' });
    expect(lastFailure.message).toContain('public://gone.png');

    await server.upload(await solid(30, 30, 'green').png().toBuffer(), 'gone.png');
    expect(await markOf(url)).toBe('green');
    expect((await server.ok('GET', 'styles/marked/health')).lastFailure).toBeNull();
  });

  test('one style captions a photo in the language of each site, and follows its alt', async () => {
    const shop = { label: 'Shop', hosts: ['shop.example.org'], defaultLanguage: 'es' };
    await server.ok('PUT', 'sites/shop', shop);
    const caption = (text) => [{ type: 'text', text, size: 30, x: 'center', y: 'center' }];
    await save('captioned', caption('[file:alt]'));
    const drawn = async (photo, style, query) =>
      (await get(await urlOf(photo, style, query))).bytes;
    const expectCaption = async (photo, site, text) => {
      const shown = await drawn(photo, 'captioned', `site=${site}`);
      await save('literal', caption(text));
      expect(shown).toEqual(await drawn(photo, 'literal'));
      expect(shown).not.toEqual(await drawn(photo, 'large'));
    };
    const alts = { blog: 'A pier', shop: 'Un muelle' };
    for (const order of [Object.keys(alts), Object.keys(alts).reverse()]) {
      const photo = await upload();
      const texts = { alt: alts.blog, translations: { es: { alt: alts.shop } } };
      await server.ok('PATCH', `media/${photo.id}`, texts);
      for (const site of order) await expectCaption(photo, site, alts[site]);
      await server.ok('PATCH', `media/${photo.id}`, { alt: 'A jetty' });
      await expectCaption(photo, 'blog', 'A jetty');
    }
  });
});
