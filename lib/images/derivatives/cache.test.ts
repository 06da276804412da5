import { randomBytes } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { derivativeOf } from '@/lib/images/derivative-url';
import { flushStyle } from '@/lib/images/styles/flush-style';
import { getCacheUsage } from '@/lib/images/styles/style-health';
import { addFile } from '@/lib/media/add-file';
import { deleteFile } from '@/lib/media/delete-files';
import { updateFile } from '@/lib/media/update-file';
import { db } from '@/lib/platform/database/db';
import { storage } from '@/lib/platform/storage/storage';
import { addPhoto, fetchDerivative, fetchUrl } from '@/test/images/library';
import { paint } from '@/test/images/pictures';
import { admin, refusal, useInstance } from '@/test/support/instance';
import { trimCache } from './cache';
import { derivativesStored } from './obtain';
import { retireOrphans } from './orphans';

useInstance({ BACKLOT_CACHE_MB: '0.1' });
afterEach(() => void vi.useRealTimers());

function skip(seconds) {
  const now = Date.now() + seconds * 1000;
  vi.useFakeTimers({ toFake: ['Date'], now });
}

/** Its thumbnail takes about 30 kB, so three fit the cache. */
async function addNoise() {
  const noise = paint(100, 100, () => randomBytes(4)).removeAlpha();
  return addFile(admin, { content: await noise.png().toBuffer(), filename: 'noise.png' });
}

test('the cache stays within its size, and keeps what is still being asked for', async () => {
  const [popular, ...others] = await Promise.all(Array.from({ length: 6 }, addNoise));
  await fetchDerivative('thumbnail', popular);
  for (const file of others) {
    skip(2);
    expect((await fetchDerivative('thumbnail', popular)).cache).toBe('hit');
    await fetchDerivative('thumbnail', file);
    const { bytes, limitBytes } = await getCacheUsage(admin);
    expect(bytes).toBeLessThanOrEqual(limitBytes);
  }
  expect((await fetchDerivative('thumbnail', others[0])).cache).toBe('miss');
  await flushStyle(admin, { name: 'thumbnail' });
});

test("a deleted file's derivatives leave storage, and an edited file's stay", async () => {
  const [deleted, edited] = [await addPhoto(), await addPhoto()];
  for (const file of [deleted, edited]) await fetchDerivative('medium', file);
  await derivativesStored();
  const { key } = await db().derivative.findFirstOrThrow({ where: { uri: deleted.uri } });
  expect(await storage().stat(key)).not.toBeNull();

  await deleteFile(admin, { id: deleted.id });
  await updateFile(admin, { id: edited.id, alt: 'Four colours' });
  await retireOrphans().then(trimCache);
  expect(await storage().stat(key)).toBeNull();
  expect((await fetchDerivative('medium', edited)).cache).toBe('hit');
});

test("a private file's URL stops working when it expires, although its derivative is cached", async () => {
  const { url } = await derivativeOf('medium', await addPhoto({ uri: 'private://plans.png' }));
  skip(3500);
  expect((await fetchUrl(url)).cache).toBe('miss');
  await derivativesStored();
  skip(500);
  expect((await refusal(fetchUrl(url))).code).toBe('url_expired');
});
