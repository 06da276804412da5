import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { pixelsOf, quadrants } from '@/test/images/pictures';
import { useServer } from '@/test/support/use-server';
import { drupalStyle, useFolders } from './files';

const server = useServer({
  cwd: path.resolve('examples/extension'),
  env: { BACKLOT_DRUPAL_PRIVATE_KEY: 'old-private-key', BACKLOT_DRUPAL_HASH_SALT: 'old-salt' },
});
const folderOf = useFolders();
const visit = (url) => server.api('GET', url, undefined, { key: null });

function formOf(contents) {
  const form = new FormData();
  for (const [name, text] of Object.entries(contents)) form.append('file', new Blob([text]), name);
  return form;
}

test("the example's stream wrapper, effect, display style and bundle work together", async () => {
  const { id } = await server.ok('POST', 'media', { uri: 'swatch://ffffff', title: 'Snow & ice' });
  const { style, html, data } = await server.ok('GET', `media/${id}/render/cards`);
  expect(style).toBe('figure:captioned');
  expect(html).toContain('<figcaption>Snow &amp; ice</figcaption>');
  const poster = await pixelsOf((await visit(data.url)).bytes);
  expect([poster.width, poster.height]).toEqual([320, 240]);
  expect(poster.at(10, 10).map((value) => Math.round(value / 10))).toEqual([26, 20, 10, 26]);
  expect(poster.name(288, 208)).toBe('white');
});

test('the API imports several files, after a dry run, and exports them', async () => {
  const form = formOf({ 'a.yml': drupalStyle('by_api'), 'año.yml': 'a: [' });
  const rehearsed = await server.ok('POST', 'import?dryRun=1', form);
  expect(rehearsed.results).toMatchObject([
    { kind: 'file', name: 'año.yml', status: 'skipped' },
    { kind: 'style', name: 'by_api', status: 'created', warnings: [] },
  ]);
  expect((await server.api('POST', 'import?dry-run=1', form)).status).toBe(422);
  expect((await server.api('GET', 'styles/by_api')).status).toBe(404);
  expect(await server.ok('POST', 'import', form)).toEqual(rehearsed);

  const { bytes, headers } = await server.api('GET', 'export');
  expect(headers.get('content-type')).toMatch('application/yaml');
  const again = await server.ok('POST', 'import', `${bytes}`);
  expect(again.results).toContainEqual(
    expect.objectContaining({ name: 'by_api', status: 'unchanged' }),
  );
});

test('an import without a file, past the limit or without permission is refused', async () => {
  expect((await server.api('POST', 'import', new FormData())).status).toBe(422);
  const { status, body } = await server.api('POST', 'import', 'a'.repeat(33 * 2 ** 20));
  expect([status, body.code]).toEqual([413, 'import_too_large']);
  const key = await server.createKey({ permissions: ['audit.read'] });
  expect((await server.api('POST', 'import', 'a', { key })).status).toBe(403);
  expect((await server.api('GET', 'export', undefined, { key })).status).toBe(403);
});

describe('after one command has imported a Drupal site', () => {
  let outcome;
  let photo;
  beforeAll(async () => {
    photo = await quadrants(200, 100).jpeg().toBuffer();
    const files = folderOf({
      'news/Año 1.jpg': photo,
      'real.jpg.webp': await quadrants(100, 100).webp().toBuffer(),
    });
    const config = folderOf({
      'image.style.wide.yml': drupalStyle(
        'wide',
        ['image_scale', { width: 80 }],
        ['image_convert', { extension: 'webp' }],
      ),
      'broken.yml': 'name: a\n\teffects: {}',
    });
    outcome = await server.cli(['import', config, files]);
    // The server hears of the command's changes in the order that they were made.
    await vi.waitFor(() => server.ok('GET', 'styles/wide'), { timeout: 20_000 });
  });

  test('it has said what it did, and failed for the file that it could not read', () => {
    expect(outcome.stdout).toMatch(
      /created +2 media files.*broken.yml, line \d.*created +style wide\nDone: 3 created, 1 skipped/s,
    );
    expect(outcome.stderr).toContain('Files: 2 of 2');
    expect(outcome.code).toBe(1);
  });

  // The tokens are OpenSSL's: printf 'STYLE:URI' | openssl sha256 -hmac KEY+SALT -binary | base64
  test.each([
    [
      'of Drupal 7',
      'default/files/styles/thumbnail/public/news/A%C3%B1o%201.jpg?itok=UUZ7Kw9w',
      'image/jpeg',
      [100, 50],
    ],
    [
      'with an added extension',
      'shop.example.org/files/styles/wide/public/news/A%C3%B1o%201.jpg.webp?h=1a2b&itok=ouUWarfm',
      'image/webp',
      [80, 40],
    ],
    [
      'of a file with two extensions',
      'default/files/styles/wide/public/real.jpg.webp?itok=PPCy8v8n',
      'image/webp',
      [80, 80],
    ],
    [
      'signed with a salt from a file',
      'default/files/styles/wide/public/real.jpg.webp?itok=zRnI94e3',
      'image/webp',
      [80, 80],
    ],
  ])('a URL %s serves the derivative', async (_sort, url, type, size) => {
    const { headers, bytes } = await visit(`/sites/${url}`);
    expect(headers.get('content-type')).toBe(type);
    const { width, height } = await pixelsOf(bytes);
    expect([width, height]).toEqual(size);
  });

  test.each([
    ['thumbnail/public/news/A%C3%B1o%201.jpg', 403],
    ['thumbnail/public/news/A%C3%B1o%201.jpg?itok=AAAAAAAA', 403],
    ['large/public/news/A%C3%B1o%201.jpg?itok=UUZ7Kw9w', 403],
    ['thumbnail/public/real.jpg.webp?itok=UUZ7Kw9w', 403],
    ['thumbnail/private/news/A%C3%B1o%201.jpg?itok=UUZ7Kw9w', 404],
  ])('%s is answered with %i', async (url, status) => {
    expect((await visit(`/sites/default/files/styles/${url}`)).status).toBe(status);
  });

  test("an original's old URL serves it", async () => {
    expect((await visit('/sites/default/files/news/A%C3%B1o%201.jpg')).bytes).toEqual(photo);
  });

  test('the command exports what the API does, and shows the differences in a dry run', async () => {
    const file = path.join(folderOf({}), 'backlot.yaml');
    await server.cli(['export', file]);
    const text = fs.readFileSync(file, 'utf8');
    expect(text).toBe(`${(await server.api('GET', 'export')).bytes}`);
    const { stdout, code } = await server.cli(
      ['import', '--dry-run', '-'],
      text.replace('width: 80', 'width: 90'),
    );
    expect(stdout).toMatch(
      'updated   style wide\n  - effects.0.width: 80\n  + effects.0.width: 90\n  > 2 images drawn anew\nDry run: 1 updated',
    );
    expect(code).toBe(0);
  });
});
