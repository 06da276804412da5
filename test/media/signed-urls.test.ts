import { expect, it } from 'vitest';
import { derivativeOf } from '@/lib/images/derivative-url';
import { getStyleExample } from '@/lib/images/styles/style-example';
import { thumbnailOf } from '@/lib/images/thumbnail';
import { addFile } from '@/lib/media/add-file';
import { deleteFile } from '@/lib/media/delete-files';
import { contentUrl, fileUrl } from '@/lib/media/file-url';
import type { MediaFile } from '@/lib/media/media-file';
import { replaceFile } from '@/lib/media/replace-file';
import { db } from '@/lib/platform/database/db';
import { sign } from '@/lib/platform/signing';
import { fetchUrl } from '@/test/images/library';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { fetchFile, png } from './library';

useInstance();

const add = async (uri: string, color: string) =>
  addFile(admin, { content: await png(color), uri });

async function open(url: string) {
  if (url.includes('/styles/')) return (await fetchUrl(url)).bytes;
  return Buffer.from(await (await fetchFile(url)).arrayBuffer());
}

/** Every sort of URL that Backlot signs for a file. */
async function urlsOf(file: MediaFile) {
  return [
    fileUrl(file),
    (await derivativeOf('medium', file)).url,
    (await getStyleExample(admin, { style: 'large', sample: file.uri })).url,
    (await thumbnailOf(file))?.url ?? '',
  ];
}

it.each(['private', 'temporary'])(
  "opens no later file with a deleted %s file's URLs",
  async (scheme) => {
    const first = await add(`${scheme}://offer.png`, 'red');
    const urls = await urlsOf(first);
    for (const url of urls) await open(url);
    await deleteFile(admin, { id: first.id });
    const second = await add(first.uri, 'blue');

    for (const url of urls) {
      expect((await refusal(open(url))).code).toBe('file_not_found');
      for (const altered of [url.replace(first.id, second.id), url.replace(first.id, '')]) {
        expect((await refusal(open(altered))).kind).toBe('forbidden');
      }
    }
    for (const url of await urlsOf(second)) await open(url);
  },
);

it('follows a file through its replacement', async () => {
  const file = await add('private://plan.png', 'red');
  const [original = '', styled = ''] = await urlsOf(file);
  const before = await open(styled);
  const content = await png('blue');
  await replaceFile(admin, { id: file.id, content });
  expect(await open(original)).toEqual(content);
  expect(await open(styled)).not.toEqual(before);
});

it('opens a file from before the upgrade only by the older URLs that were made in its time', async () => {
  const uri = 'private://reused.png';
  const legacyUrl = (minutesAgo: number) => {
    const expires = Math.floor(Date.now() / 1000) + (60 - minutesAgo) * 60;
    return `${contentUrl(uri)}?expires=${expires}&signature=${sign('file', uri, expires)}`;
  };
  await deleteFile(admin, { id: (await add(uri, 'red')).id });
  const { id, size } = await add(uri, 'blue');
  await db().legacySignedFile.create({ data: { fileId: id } });

  expect(await open(legacyUrl(0))).toHaveLength(size);
  expect((await refusal(open(legacyUrl(20)))).code).toBe('file_not_found');
});
