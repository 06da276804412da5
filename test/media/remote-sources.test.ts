import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { deleteConfig } from '@/lib/config/delete-config';
import { listHistory, restoreEntry } from '@/lib/config/history';
import { saveConfig } from '@/lib/config/save-config';
import { derivativeOf } from '@/lib/images/derivative-url';
import { previewStyle } from '@/lib/images/styles/preview-style';
import { addLink } from '@/lib/media/add-link';
import { deleteFile } from '@/lib/media/delete-files';
import { fetchWithin } from '@/lib/platform/outgoing-http';
import { fileUrl } from '@/lib/media/file-url';
import { findFileById } from '@/lib/media/find-file';
import { findUri, readUri } from '@/lib/media/read-uri';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { saveClient } from '@/lib/oauth/clients/save-client';
import { exportConfig } from '@/lib/transfer/export-config';
import { fetchUrl } from '@/test/images/library';
import { putSite } from '@/test/realms/scene';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { importFiles, stored } from '@/test/transfer/files';
import { fetchFile, png } from './library';

useInstance({ BACKLOT_MAX_UPLOAD_MB: '1' });

let base, answer, requests;
let tokens = 0;
const assets = createServer((request, response) => {
  if (request.url === '/token') {
    const token = { access_token: `t${++tokens}`, token_type: 'Bearer', expires_in: 3600 };
    return response.setHeader('content-type', 'application/json').end(JSON.stringify(token));
  }
  requests.push({ url: request.url, ...request.headers });
  answer(request, response);
});

const putSource = (name, more = {}, actor = admin) =>
  saveConfig(sourceKind, actor, {
    name,
    data: { label: name, baseUrl: `${base}/assets`, ...more },
  });
const serve = (body, etag = '"1"') =>
  (answer = (request, response) =>
    response.writeHead(request.headers['if-none-match'] === etag ? 304 : 200, { etag }).end(body));
const fail = (status, headers) =>
  (answer = (_, response) => response.writeHead(status, headers).end());
const letGoStale = () => vi.useFakeTimers({ now: Date.now() + 61_000, toFake: ['Date'] });

beforeAll(async () => {
  await once(assets.listen(0, '127.0.0.1'), 'listening');
  base = `http://127.0.0.1:${assets.address().port}`;
  await putSource('dam');
});
beforeEach(() => void (requests = []));
afterEach(() => void vi.useRealTimers());
afterAll(() => {
  assets.closeAllConnections();
  assets.close();
});

describe('a remote file', () => {
  it('is kept, revalidated, and follows a change at the source', async () => {
    serve(await png('red', 8, 6));
    const { file } = await addLink(admin, { url: `${base}/assets/a%20%231.png?v=2` });
    expect(file).toMatchObject({ uri: 'dam://a #1.png', mimetype: 'image/png', width: 8 });
    await readUri(file.uri);
    expect(requests).toMatchObject([{ url: '/assets/a%20%231.png' }]);

    letGoStale();
    await Promise.all([readUri(file.uri), readUri(file.uri)]);
    expect(requests.slice(1)).toMatchObject([{ 'if-none-match': '"1"' }]);

    const changed = await png('blue', 20, 10);
    serve(changed, '"2"');
    letGoStale();
    expect(await readUri(file.uri)).toEqual(changed);
    expect(await findFileById(file.id)).toMatchObject({ width: 20, size: changed.length });
  });

  it.each(['dam', 'vault'])('of %s has no derivatives once it is deleted', async (scheme) => {
    await putSource('vault', { baseUrl: `${base}/vault`, private: true });
    serve(await png('red', 8, 6));
    const { file } = await addLink(admin, { uri: `${scheme}://withdrawn.png` });
    const { url } = await derivativeOf('medium', file);
    expect((await fetchUrl(url)).bytes.length).toBeGreaterThan(0);
    await deleteFile(admin, { id: file.id });
    letGoStale();
    requests = [];
    expect((await refusal(fetchUrl(url))).code).toBe('file_not_found');
    expect(requests).toEqual([]);
    await deleteConfig(sourceKind, admin, { name: 'vault' });
  });

  it("says that its URL's query string is left out, also where that fails", async () => {
    const leftOut = expect.stringContaining('"?id=5" was left out');
    serve('plain');
    const add = (name) => addLink(admin, { url: `${base}/assets/${name}?id=5` });
    expect(await add('get.txt')).toMatchObject({ created: true, warnings: [leftOut] });
    expect(await add('get.txt')).toMatchObject({ created: false, warnings: [leftOut] });
    fail(404);
    expect((await refusal(add('none.txt'))).errors).toEqual([{ path: 'url', message: leftOut }]);
    fail(403);
    expect((await refusal(add('signed.txt'))).message).toEqual(leftOut);
  });

  it('fails in plain words', async () => {
    answer = (request) => request.socket.destroy();
    expect((await refusal(addLink(admin, { uri: 'dam://cut.txt' }))).message).toBe(
      'The source "dam" closed the connection before its answer was complete.',
    );
    fail(404);
    expect((await refusal(addLink(admin, { uri: 'dam://none.txt' }))).message).toBe(
      'The source "dam" has no file dam://none.txt.',
    );
  });

  it('outlasts an outage, but not a refusal or a removal', async () => {
    serve('kept');
    await readUri('dam://kept.txt');
    fail(503);
    letGoStale();
    expect(`${await readUri('dam://kept.txt')}`).toBe('kept');
    fail(403);
    letGoStale();
    expect((await refusal(readUri('dam://kept.txt'))).code).toBe('remote_denied');
    fail(404);
    expect(await findUri('dam://kept.txt')).toBeUndefined();
  });

  it('is not fetched for a visitor unless it is in the library', async () => {
    const unsigned = fileUrl('dam://unlisted.txt').split('?')[0];
    expect((await refusal(fetchFile(unsigned))).kind).toBe('not_found');
    expect(requests).toEqual([]);
  });

  it('follows a redirect only within the base URL', async () => {
    answer = (request, response) =>
      request.url.endsWith('new.txt')
        ? response.end('moved')
        : response.writeHead(302, { location: 'new.txt' }).end();
    expect(`${await readUri('dam://old.txt')}`).toBe('moved');
    requests = [];
    fail(302, { location: '/assets-old/a.txt' });
    expect((await refusal(readUri('dam://away.txt'))).code).toBe('redirect_refused');
    expect((await refusal(readUri('dam://../a.txt'))).code).toBe('invalid_uri');
    expect(requests).toHaveLength(1);
  });

  it.each(['..%2fb', '%2E.%5Cb', 'a%2F..%2F..%2Fb'])('follows no redirect to %s', async (steps) => {
    fail(302, { location: `/assets/${steps}/a.txt` });
    expect((await refusal(readUri('dam://up.txt'))).code).toBe('redirect_refused');
    expect(requests).toHaveLength(1);
  });

  it('is given up on when the source stalls', async () => {
    answer = () => {};
    const bounds = { who: 'The source', allows: () => true, timeoutMs: 50 };
    const error = await refusal(fetchWithin(new URL(`${base}/assets/stalled`), bounds));
    expect(error.message).toBe('The source did not answer within 0.05 seconds.');
  });

  it('is refused when it is too large, or a sign-in page in place of an image', async () => {
    answer = (_, response) => response.write(Buffer.alloc(2 ** 20 + 1));
    expect((await refusal(readUri('dam://endless.bin'))).code).toBe('remote_too_large');
    serve('<!doctype html><title>Sign in</title>');
    expect((await refusal(readUri('dam://photo.jpg'))).message).toContain('a web page');
  });
});

describe('a source with an OAuth2 client', () => {
  beforeAll(async () => {
    const data = {
      ...{ label: 'Assets', flow: 'client-credentials', clientId: 'id', clientSecret: 'secret' },
      tokenEndpoint: `${base}/token`,
    };
    await saveClient(admin, { name: 'assets', data });
    await putSource('vault', { oauthClient: 'assets' });
  });
  const sent = () => requests.map(({ authorization }) => authorization);

  it('renews its token when the source answers 401', async () => {
    answer = ({ headers }, response) =>
      response.writeHead(headers.authorization === 'Bearer t2' ? 200 : 401).end('protected');
    expect(`${await readUri('vault://a.txt')}`).toBe('protected');
    await readUri('vault://b.txt');
    expect(sent()).toEqual(['Bearer t1', 'Bearer t2', 'Bearer t2']);
  });

  it('renews it only once', async () => {
    fail(401);
    expect((await refusal(readUri('vault://c.txt'))).code).toBe('remote_denied');
    expect(sent()).toHaveLength(2);
  });

  it("is read for a site's manager only through the library", async () => {
    await putSite('blog');
    const blogger = actorWith({ sites: ['blog'] });
    const uri = 'vault://d.png';
    serve(await png());
    const previews = [{ effects: [], sample: uri }, { effects: [{ type: 'overlay', file: uri }] }];
    for (const preview of previews) {
      expect((await refusal(previewStyle(blogger, preview))).message).toContain(
        'to the library first',
      );
    }
    expect(requests).toEqual([]);
    expect((await addLink(blogger, { uri })).file.site).toBe('blog');
    for (const preview of previews) await previewStyle(blogger, preview);
  });

  it('cannot be pointed elsewhere by someone who may not have the token', async () => {
    const editor = actorWith({ permissions: ['media.manage', 'media.private'] });
    const moved = { oauthClient: 'assets', baseUrl: `${base}/mine` };
    expect((await refusal(putSource('vault', moved, editor))).kind).toBe('forbidden');
  });
});

it('lets only someone with media.private choose an address, by save, import or restore', async () => {
  const editor = actorWith({ permissions: ['media.manage'] });
  const [first, second] = [{ baseUrl: `${base}/first` }, { baseUrl: `${base}/second` }];
  expect((await refusal(putSource('press', first, editor))).message).toContain('media.private');
  await putSource('press', first, actorWith({ permissions: ['media.manage', 'media.private'] }));
  const [{ id }] = (await listHistory(admin, { kind: 'source', name: 'press' })).items;
  const exported = await exportConfig(admin, {});
  await putSource('press', second);

  expect((await refusal(putSource('press', first, editor))).message).toContain('media.private');
  expect((await refusal(restoreEntry(editor, { id }))).message).toContain('media.private');
  const results = await importFiles({ 'backlot.yaml': exported }, { actor: editor });
  expect(JSON.stringify(results.find(({ name }) => name === 'press'))).toContain('media.private');

  await putSource('press', { ...second, label: 'Press kit' }, editor);
  expect(stored('source', 'press')).toEqual({ ...second, label: 'Press kit' });
});

it('refuses a scheme that is taken, and the deletion of a source that has files', async () => {
  for (const name of ['public', 'youtube', 'https']) {
    expect((await refusal(putSource(name))).errors[0].path).toBe('name');
  }
  expect((await refusal(deleteConfig(sourceKind, admin, { name: 'dam' }))).code).toBe('in_use');
});
