import sharp from 'sharp';
import { expect, test } from 'vitest';
import { embedded } from '@/test/support/backends';
import { useServer } from '@/test/support/use-server';
import { imageRequests } from './requests';

const server = useServer({ env: { ...embedded, BACKLOT_REPEAT_CACHE_MB: '0' } });
const { upload, save, urlOf, get } = imageRequests(server);

test('answers that are read from disk at the same time each keep their own bytes', async () => {
  const noise = { type: 'gaussian', mean: 128, sigma: 60 } as const;
  const urls = [];
  for (let count = 0; count < 4; count++) {
    const create = { width: 480, height: 480, channels: 3, background: 'black', noise } as const;
    const { id } = await server.upload(await sharp({ create }).png().toBuffer(), 'noise.png');
    urls.push((await server.ok('GET', `media/${id}/styles/large`)).url);
  }
  // After the uploads, because any change makes the listener forget what it has heard.
  const images = await Promise.all(
    urls.map(async (url) => ({ url, bytes: (await server.api('GET', url)).bytes })),
  );
  // This waits until they are stored.
  await server.ok('GET', 'styles/large/health');

  const asked = Array.from({ length: 25 }, () => images).flat();
  const replies = await Promise.all(asked.map(({ url }) => server.api('GET', url)));
  expect(replies.filter(({ bytes }, at) => !bytes.equals(asked[at].bytes))).toHaveLength(0);
  // Only a route's answer has an id.
  expect(replies.filter(({ headers }) => headers.has('x-request-id'))).toHaveLength(0);
});

test('a run renders the library in the background', async () => {
  await save('ahead', [{ type: 'scale', width: 16 }]);
  const file = await upload();
  expect((await server.api('POST', 'styles/ahead/render-ahead')).status).toBe(202);
  await expect
    .poll(() => server.ok('GET', 'styles/ahead/render-ahead'), { timeout: 50_000, interval: 200 })
    .toMatchObject({ state: 'done', failed: 0 });
  expect((await get(await urlOf(file, 'ahead'))).headers.get('x-backlot-cache')).toBe('hit');
});
