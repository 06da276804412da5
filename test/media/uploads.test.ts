import { readdir, readFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { addFile } from '@/lib/media/add-file';
import { addLink } from '@/lib/media/add-link';
import { deleteFile, deleteFiles } from '@/lib/media/delete-files';
import { fileUrl } from '@/lib/media/file-url';
import { findFileById } from '@/lib/media/find-file';
import { listFiles } from '@/lib/media/list-files';
import { readUri } from '@/lib/media/read-uri';
import { replaceFile } from '@/lib/media/replace-file';
import { sweepMedia } from '@/lib/media/sweep';
import { updateFile } from '@/lib/media/update-file';
import { registerStreamWrapper } from '@/lib/media/wrappers/registry';
import { db } from '@/lib/platform/database/db';
import { settings } from '@/lib/platform/settings';
import { storage } from '@/lib/platform/storage/storage';
import { quadrants } from '@/test/images/pictures';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { fetchFile, png, upload } from './library';

useInstance({ BACKLOT_MAX_UPLOAD_MB: '1' });
afterEach(() => void vi.useRealTimers());

let writes, write;
beforeAll(() => {
  write = storage().write.bind(storage());
  writes = vi.spyOn(storage(), 'write');
});

/** Everything that an upload could leave behind. */
async function traces() {
  const blobs = await Promise.all(writes.mock.calls.map(([key]) => storage().stat(key)));
  return {
    rows: await db().mediaFile.count(),
    blobs: blobs.filter(Boolean),
    scratch: await readdir(`${settings().dataDir}/scratch`).catch(() => []),
  };
}

/** Former files are let go after their days, and their content a minute after that. */
async function sweepAWeekLater() {
  for (const minutes of [7 * 24 * 60 + 1, 2]) {
    later(minutes);
    await sweepMedia();
  }
}

const later = (minutes) =>
  vi.useFakeTimers({ now: Date.now() + minutes * 60_000, toFake: ['Date'] });

describe('an upload', () => {
  it('gets its type and upright size from the content, whatever its name says', async () => {
    const content = await quadrants(40, 20).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    expect(await upload('turned.png', { content })).toMatchObject({
      uri: 'public://turned.png',
      mimetype: 'image/jpeg',
      size: content.length,
      width: 20,
      height: 40,
    });
    expect(await readUri('public://turned.png')).toEqual(content);
  });

  it('gives a video its size, but takes it for no image', async () => {
    const video = await upload('clip', { content: await readFile('assets/samples/sample.webm') });
    expect(video).toMatchObject({ mimetype: 'video/webm', width: 640, height: 360, frames: null });
    expect((await listFiles(admin, { uri: video.uri, styleable: true })).items).toEqual([]);
  });

  it('gets a suffix when its name is taken, also by uploads at the same moment', async () => {
    const files = await Promise.all([1, 2, 3].map(() => upload('twin.txt')));
    expect(files.map(({ uri }) => uri).sort()).toEqual([
      'public://twin.txt',
      'public://twin_1.txt',
      'public://twin_2.txt',
    ]);
  });

  it('goes into a folder, and takes a name from macOS in its usual spelling', async () => {
    const file = await upload('an\u0303o.txt', { uri: 'private://reports/' });
    expect(file.uri).toBe('private://reports/a\u00f1o.txt');
  });

  it('lets only one of two take an explicit URI', async () => {
    const both = await Promise.allSettled([1, 2].map(() => upload('a', { uri: 'public://one' })));
    expect(both.map((each) => each.reason?.code).sort()).toEqual(['uri_taken', undefined]);
  });

  async function* brokenOff() {
    yield Buffer.from('The first half');
    throw Object.assign(new Error('aborted'), { code: 'ECONNRESET' });
  }

  it.each([
    ['empty', async () => ({ content: Buffer.alloc(0) }), 'empty_file'],
    ['over the limit', async () => ({ content: Buffer.alloc(2 ** 20 + 1) }), 'upload_too_large'],
    [
      'a truncated image',
      async () => ({ content: (await quadrants(400, 400).jpeg().toBuffer()).subarray(0, 900) }),
      'broken_image',
    ],
    ['broken off', async () => ({ content: brokenOff() }), 'ECONNRESET'],
    ['aimed outside its root', async () => ({ uri: 'public://a/../../b' }), 'invalid_uri'],
    ['aimed at a read-only scheme', async () => ({ uri: 'module://backlot/a' }), 'invalid_input'],
    ['for a site that does not exist', async () => ({ site: 'nowhere' }), 'invalid_input'],
  ])('is refused, and leaves nothing, when it is %s', async (_, input, code) => {
    const before = await traces();
    await expect(upload('refused.jpg', await input())).rejects.toMatchObject({ code });
    expect(await traces()).toEqual(before);
  });

  it('leaves nothing when storage fails after taking the content', async () => {
    const before = await traces();
    writes.mockImplementationOnce(async (key, body) => {
      await write(key, body);
      throw new Error('The answer was lost');
    });
    await expect(upload('lost.txt')).rejects.toThrow('The answer was lost');
    expect(await traces()).toEqual(before);
  });
});

describe('replacing a file', () => {
  it('keeps its id, URI and texts, and drops the old content after a week', async () => {
    const { id, uri } = await upload('logo.png', { content: await png('red'), alt: 'Logo' });
    await updateFile(admin, { id, focalPoint: { x: 0.2, y: 0.8 } });
    const blobs = (await traces()).blobs.length;
    const content = await png('blue', 30, 10);
    expect(await replaceFile(admin, { id, content, filename: 'other.png' })).toMatchObject({
      ...{ id, uri, filename: 'logo.png', alt: 'Logo', width: 30, height: 10 },
      focalPoint: { x: 0.2, y: 0.8 },
    });
    expect(await readUri(uri)).toEqual(content);
    await sweepAWeekLater();
    expect((await traces()).blobs).toHaveLength(blobs);
  });

  it('holds on to no more than ten earlier contents', async () => {
    const { id: fileId } = await upload('feed.txt');
    for (let n = 0; n < 12; n++)
      await replaceFile(admin, { id: fileId, content: Buffer.from(`${n}`) });
    expect(await db().formerFile.count({ where: { fileId } })).toBe(10);
  });

  it('downloads under the new extension when the type changes', async () => {
    const { id } = await upload('plan.png', { content: await png() });
    const file = await replaceFile(admin, { id, content: Buffer.from('a,b\n'), filename: 'x.csv' });
    expect(file).toMatchObject({ filename: 'plan.csv', mimetype: 'text/csv', width: null });
  });

  it('keeps the old content when the new is refused or the edit is stale', async () => {
    const { id, uri } = await upload('kept.txt');
    await refusal(replaceFile(admin, { id, content: Buffer.alloc(0) }));
    const stale = await refusal(replaceFile(admin, { id, content: Buffer.from('x'), version: 7 }));
    expect(stale.kind).toBe('stale');
    expect(`${await readUri(uri)}`).toBe('The file kept.txt');
  });
});

describe('deleting', () => {
  it('frees the URL and the URI at once, and the content after a week', async () => {
    await sweepAWeekLater();
    const before = await traces();
    const files = [await upload('x.txt'), await upload('y.txt')];
    const ids = [...files.map(({ id }) => id), 'already-gone'];
    expect(await deleteFiles(admin, { ids })).toEqual({ deleted: 2 });
    expect((await refusal(fetchFile(fileUrl(files[0])))).kind).toBe('not_found');
    const again = await upload('x.txt');
    expect(again.uri).toBe('public://x.txt');
    await deleteFiles(admin, { ids: [again.id] });
    await sweepAWeekLater();
    expect(await traces()).toEqual(before);
  });

  it('happens to a temporary file after six hours', async () => {
    later(2);
    await sweepMedia();
    const before = await traces();
    const { id } = await upload('draft.txt', { uri: 'temporary://' });
    later(359);
    await sweepMedia();
    expect(await findFileById(id)).toBeDefined();
    later(2);
    expect(await findFileById(id)).toBeUndefined();
    expect((await listFiles(admin, { scheme: 'temporary' })).items).toEqual([]);
    await sweepMedia();
    expect(await traces()).toEqual(before);
  });
});

describe('other wrappers', () => {
  it('lists a file of a read-only folder, which cannot be replaced and survives deletion', async () => {
    const uri = 'module://backlot/sample.jpg';
    const { file } = await addLink(admin, { uri });
    expect(file.mimetype).toBe('image/jpeg');
    const error = await refusal(replaceFile(admin, { id: file.id, content: await png() }));
    expect(error.code).toBe('read_only');
    await deleteFile(admin, { id: file.id });
    expect(await readUri(uri)).toHaveLength(file.size);
  });

  it("writes, cuts ranges from and removes through an extension's wrapper", async () => {
    const kept = new Map();
    registerStreamWrapper({
      scheme: 'memory',
      label: 'Memory',
      stat: async (target) => kept.has(target) && { size: kept.get(target).length, version: '1' },
      read: async (target) => kept.get(target),
      write: async (target, content) =>
        void kept.set(target, Buffer.concat(await content.toArray())),
      remove: async (target) => void kept.delete(target),
    });
    const content = Readable.from([Buffer.from('0123456789')]);
    const file = await addFile(admin, { content, filename: 'n.txt', uri: 'memory://' });
    const part = await fetchFile(fileUrl(file), { range: 'bytes=2-4' });
    expect(await part.text()).toBe('234');
    await deleteFile(admin, { id: file.id });
    expect(kept.size).toBe(0);
  });
});
