import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { request } from 'node:http';
import { expect, it } from 'vitest';
import { quadrants } from '@/test/images/pictures';
import { adminKey } from '@/test/support/server';
import { useServer } from '@/test/support/use-server';

const server = useServer({ env: { BACKLOT_MAX_UPLOAD_MB: '2', BACKLOT_PROVIDERS_URL: 'off' } });

const visit = (url, headers) => server.api('GET', url, undefined, { key: null, headers });
const scratch = () => readdir(`${server.dataDir}/scratch`).catch(() => []);
const count = async () => (await server.ok('GET', 'media')).items.length;

function form(bytes, filename, fields = {}) {
  const body = new FormData();
  body.set('file', new Blob([bytes]), filename);
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return body;
}

const svg = `<?xml version="1.0"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">
<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>`;
const jpeg = () => quadrants().jpeg().toBuffer();
const png = () => quadrants().png().toBuffer();

it.each([
  ['Año #1 (50% + más).JPG', jpeg, 'image/jpeg'],
  ['写真.png', png, 'image/png'],
  ['photo', jpeg, 'image/jpeg'],
  ['really-a-png.jpg', png, 'image/png'],
  ['100%25 sure?.png', png, 'image/png'],
  ['24" écran.png', png, 'image/png'],
  ['drawing.svg', async () => Buffer.from(svg), 'image/svg+xml'],
])('%s uploads, takes a style and downloads under its own name', async (name, make, mimetype) => {
  const bytes = await make();
  const file = await server.upload(bytes, name);
  expect(file).toMatchObject({ uri: `public://${name}`, filename: name, mimetype, width: 40 });
  const { headers, bytes: served } = await visit(`${file.url}?download`);
  expect(served).toEqual(bytes);
  expect(headers.get('content-type')).toBe(mimetype);
  const [, plain, encoded] = /^attachment; filename="(.*?)"(?:; filename\*=UTF-8''(.*))?$/.exec(
    headers.get('content-disposition'),
  );
  expect(encoded ? decodeURIComponent(encoded) : plain).toBe(name);
  const { url } = await server.ok('GET', `media/${file.id}/styles/thumbnail`);
  expect((await visit(url)).status).toBe(200);
});

it('serves HTML and SVG in a sandbox without scripts', async () => {
  for (const [name, text] of Object.entries({ 'a.png': '<html><p>Hello', 'b.svg': svg })) {
    const { headers } = await visit((await server.upload(Buffer.from(text), name)).url);
    expect(headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/);
    expect(headers.get('x-content-type-options')).toBe('nosniff');
  }
});

it('answers Range with 206, so that a video seeks', async () => {
  const video = Buffer.concat([
    Buffer.from('\0\0\0\x18ftypisom\0\0\0\0isommp41'),
    Buffer.alloc(976, 7),
  ]);
  const { url, mimetype } = await server.upload(video, 'clip.mp4');
  expect(mimetype).toBe('video/mp4');
  for (const [range, start, end] of [
    ['4-11', 4, 11],
    ['990-', 990, 999],
    ['-10', 990, 999],
    ['-5000', 0, 999],
  ]) {
    const { status, headers, bytes } = await visit(url, { range: `bytes=${range}` });
    expect([status, headers.get('content-range')]).toEqual([206, `bytes ${start}-${end}/1000`]);
    expect(bytes).toEqual(video.subarray(start, end + 1));
  }
  expect((await visit(url, { range: 'bytes=1000-' })).status).toBe(416);
  expect((await visit(url, { range: 'bytes=0-9', 'if-range': '"older"' })).status).toBe(200);
  const { headers } = await server.api('HEAD', url);
  expect(headers.get('content-length')).toBe('1000');
  expect((await visit(url, { 'if-none-match': headers.get('etag') })).status).toBe(304);
});

it('gives a private file and its derivative only for a signature or media.private', async () => {
  const file = await server.ok('POST', 'media', form(await png(), 'p.png', { uri: 'private://' }));
  const derivative = await server.ok('GET', `media/${file.id}/styles/thumbnail`);
  const key = await server.createKey({ permissions: ['media.read'] });
  for (const { url } of [file, derivative]) {
    expect((await visit(url)).status).toBe(200);
    expect((await visit(url.replace(/expires=\d+/, 'expires=9999999999'))).status).toBe(403);
  }
  const bare = file.url.split('?')[0];
  expect((await visit(bare)).status).toBe(401);
  expect((await server.api('GET', bare, undefined, { key })).status).toBe(403);
  expect((await server.api('GET', `media/${file.id}`, undefined, { key })).status).toBe(403);
  expect((await server.api('GET', bare)).status).toBe(200);
});

it("changes a derivative's URL and pixels with the focal point, and with new content", async () => {
  const effects = [{ type: 'scale_and_crop', width: 10, height: 20, anchor: 'focal' }];
  await server.ok('PUT', 'styles/tall', { label: 'Tall', effects });
  const { id } = await server.upload(await png(), 'focus.png');
  const seen = [];
  const look = async () => {
    const { url } = await server.ok('GET', `media/${id}/styles/tall`);
    seen.push(url, (await visit(url)).bytes.toString('hex'));
  };
  await look();
  await server.ok('PATCH', `media/${id}`, { focalPoint: { x: 0, y: 0.5 } });
  await look();
  await server.ok(
    'PUT',
    `media/${id}/file`,
    form(await quadrants().flop().png().toBuffer(), 'b.png'),
  );
  await look();
  expect(new Set(seen).size).toBe(6);
});

it('refuses a bad upload with a reason, and keeps nothing of it', async () => {
  const key = await server.createKey({ permissions: ['media.read'] });
  await server.upload(Buffer.from('a'), 'taken.txt');
  const before = await count();
  const cutShort = (await quadrants(400, 400).jpeg().toBuffer()).subarray(0, 900);
  for (const [body, options, status, code] of [
    [form('', 'empty.txt'), {}, 422, 'empty_file'],
    [form(Buffer.alloc(3 * 2 ** 20), 'large.bin'), {}, 413, 'upload_too_large'],
    [form(Buffer.alloc(2 * 2 ** 20 + 1), 'just-over.bin'), {}, 413, 'upload_too_large'],
    [form(cutShort, 'cut.jpg'), {}, 422, 'broken_image'],
    [form('a', 'a.txt', { uri: 'public://../a.txt' }), {}, 422, 'invalid_uri'],
    [form('a', 'a.txt', { uri: 'public://taken.txt' }), {}, 409, 'uri_taken'],
    [new FormData(), {}, 422, 'invalid_input'],
    [form('a', 'a.txt'), { key }, 403, 'forbidden'],
    [form('a', 'a.txt'), { key: null }, 401, 'unauthenticated'],
  ]) {
    const reply = await server.api('POST', 'media', body, options);
    expect([reply.status, reply.body.code]).toEqual([status, code]);
  }
  expect([await count(), await scratch()]).toEqual([before, []]);
});

it('keeps nothing of an upload that is broken off halfway', async () => {
  const before = await count();
  const headers = { 'content-type': 'multipart/form-data; boundary=b' };
  const half = `--b\r\ncontent-disposition: form-data; name="file"; filename="h.txt"\r\n\r\n${'x'.repeat(99_999)}`;
  const ended = await server.api('POST', 'media', half, { headers });
  expect([ended.status, ended.body.code]).toEqual([400, 'upload_incomplete']);

  const sending = request(`${server.url}/api/v1/media`, {
    method: 'POST',
    headers: { ...headers, authorization: `Bearer ${adminKey}`, 'content-length': 200_000 },
  });
  sending.write(half);
  // The first half is on disk while the rest is awaited: the upload is streamed.
  await expect.poll(scratch, { timeout: 30_000 }).toHaveLength(1);
  await once(sending.destroy(), 'error');
  await expect.poll(scratch, { timeout: 30_000 }).toEqual([]);
  expect(await count()).toBe(before);
});

it('takes links, entities and sources as JSON', async () => {
  const added = await server.api('POST', 'media', { url: 'https://youtu.be/abcdefghijk' });
  expect([added.status, added.body.uri]).toEqual([201, 'youtube://abcdefghijk']);

  const route = `entities/article/${encodeURIComponent('año 1%')}`;
  const media = [{ field: 'video', mediaId: added.body.id, alt: 'A talk' }];
  const created = await server.api('PUT', route, { label: 'Talk', media });
  expect([created.status, created.body.id]).toEqual([201, 'año 1%']);
  expect((await server.api('PUT', route, created.body)).status).toBe(200);
  expect((await server.ok('GET', `media/${added.body.id}/usage`)).items).toHaveLength(1);

  await server.ok('PUT', 'sites/blog', { label: 'Blog', hosts: [] });
  expect((await server.api('PUT', `${route}?site=blog`, { label: 'Of blog' })).status).toBe(201);
  expect((await server.ok('GET', `${route}?site=-`)).label).toBe('Talk');
  expect((await server.api('DELETE', route)).status).toBe(204);
  expect(await server.ok('GET', route)).toMatchObject({ site: 'blog', label: 'Of blog' });

  const source = { label: 'Assets', baseUrl: `${server.url}/assets/` };
  expect((await server.api('PUT', 'sources/dam', source)).status).toBe(201);
  expect((await server.ok('GET', 'sources')).items).toMatchObject([{ scheme: 'dam', ...source }]);
});
