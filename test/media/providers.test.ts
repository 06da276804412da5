import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { listAudit } from '@/lib/access/audit';
import { restoreEntry } from '@/lib/config/history';
import { addLink } from '@/lib/media/add-link';
import { fileUrl } from '@/lib/media/file-url';
import { findFileByUri } from '@/lib/media/find-file';
import { readUri } from '@/lib/media/read-uri';
import { refreshFile } from '@/lib/media/refresh-file';
import { updateFile } from '@/lib/media/update-file';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { startProviderStandIn } from './provider-stand-in';

let providers;
beforeAll(async () => void (providers = await startProviderStandIn()));
useInstance(() => providers.env);
afterAll(() => providers.close());
beforeEach(
  () => void Object.assign(providers, { down: false, status: undefined, reply: {}, requests: [] }),
);

const add = async (url) => (await addLink(admin, { url })).file;

it('adds a YouTube link with its title, start time and a picture that takes styles', async () => {
  const file = await add('https://youtu.be/abcdefghij1?t=1m30s');
  expect(file).toMatchObject({
    ...{ uri: 'youtube://abcdefghij1', mimetype: 'video/x-youtube', title: 'A YouTube video' },
    ...{ width: 640, height: 360 },
    embed: { start: 90, playerUrl: `${providers.url}/youtube/embed/abcdefghij1?start=90` },
  });
  expect(await readUri(file.uri)).toHaveLength(file.size);
  expect(fileUrl(file)).toBe('https://www.youtube.com/watch?v=abcdefghij1&t=90s');
});

it.each([
  ['abcdefghij4', 90],
  ['abcdefghij5', null],
])('records a new start time of %s, and undoes it', async (id, start) => {
  const { uri, id: fileId } = await add(`https://youtu.be/${id}${start ? `?t=${start}` : ''}`);
  await updateFile(admin, { id: fileId, start: '0:10' });
  const [entry] = (await listAudit(admin, { kind: 'file', name: uri })).items;
  expect(entry).toMatchObject({ before: { start }, after: { start: 10 } });
  await restoreEntry(admin, { id: entry.id, side: 'before' });
  expect((await findFileByUri(uri)).embed.start).toBe(start);
});

it.each([
  ['abcdefghij6', '?t=90', 90, '90 seconds'],
  ['abcdefghij7', '', null, 'its beginning'],
])('leaves the start time of %s alone when it is added again', async (id, query, start, words) => {
  await add(`https://youtu.be/${id}${query}`);
  expect(await addLink(admin, { url: `https://youtu.be/${id}?t=10` })).toMatchObject({
    file: { version: 1, embed: { start } },
    warnings: [expect.stringContaining(`still starts at ${words}`)],
  });
});

it('takes an unlisted hash from a second link, but not its start time', async () => {
  await add('https://vimeo.com/777777');
  const { embed } = await add('https://vimeo.com/777777/abcdef1234#t=10s');
  expect(embed.pageUrl).toBe('https://vimeo.com/777777/abcdef1234');
});

it('clears a start time, and refuses one that is no time or for no video', async () => {
  const { id } = await add('https://youtu.be/abcdefghij8?t=90');
  const photo = await add('https://www.flickr.com/photos/someone/43');
  expect((await refusal(updateFile(admin, { id, start: 'soon' }))).message).toContain('1m30s');
  expect((await refusal(updateFile(admin, { id: photo.id, start: 5 }))).kind).toBe('invalid');
  expect((await updateFile(admin, { id, start: '' })).embed.start).toBeNull();
});

it('says what a provider answered that does not know an item', async () => {
  providers.status = 404;
  const { warnings } = await addLink(admin, { url: 'https://youtu.be/abcdefghij9' });
  expect(warnings).toEqual([expect.stringContaining('answered 404. The item may be private')]);
});

it("embeds an unlisted Vimeo video with its hash, and knows it again by Drupal's spelling", async () => {
  const file = await add('https://vimeo.com/123456/abcdef1234');
  expect(file).toMatchObject({ uri: 'vimeo://123456', mimetype: 'video/x-vimeo' });
  expect(file.embed.playerUrl).toMatch(/\/video\/123456\?h=abcdef1234$/);
  expect((await findFileByUri('vimeo://v/123456')).id).toBe(file.id);
  expect(await addLink(admin, { url: 'vimeo.com/123456' })).toMatchObject({ created: false, file });
  expect((await refusal(addLink(admin, { uri: 'vimeo://v/123456' }))).code).toBe('uri_taken');
});

it('gives a Flickr photo a picture, and an album none', async () => {
  const { file } = await addLink(admin, { uri: 'flickr://u/someone/p/42' });
  expect(file).toMatchObject({
    uri: 'flickr://someone/42',
    mimetype: 'image/x-flickr',
    width: 800,
  });
  expect(await add('https://www.flickr.com/photos/someone/albums/77')).toMatchObject({
    uri: 'flickr://photoset/77',
    width: null,
  });
});

it('adds an item while its provider is down, and a refresh fills in what nobody edited', async () => {
  providers.down = true;
  const { id, ...file } = await add('https://www.youtube.com/shorts/abcdefghij2');
  expect(file).toMatchObject({ title: '', width: null, embed: { fetchedAt: null } });
  expect((await refusal(refreshFile(admin, { id }))).message).toBe('YouTube answered 503.');
  await updateFile(admin, { id, title: 'Our own title' });
  providers.down = false;
  expect(await refreshFile(admin, { id })).toMatchObject({
    filename: 'A YouTube video',
    title: 'Our own title',
    width: 640,
  });
});

it("fetches no picture from outside the provider's own addresses", async () => {
  providers.reply = { thumbnail_url: `${providers.url}/vimeo/picture.jpg`, title: 7 };
  expect(await add('https://youtu.be/abcdefghij3')).toMatchObject({ width: null, title: '' });
  expect(providers.requests).toEqual([expect.stringMatching(/^\/youtube\/oembed/)]);
});

it('refuses any other link without fetching it', async () => {
  const error = await refusal(add(`${providers.url}/flickr/picture.jpg`));
  expect(error.errors[0].path).toBe('url');
  expect(providers.requests).toEqual([]);
});
