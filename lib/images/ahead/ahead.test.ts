import { beforeAll, expect, test, vi } from 'vitest';
import { saveConfig } from '@/lib/config/save-config';
import { derivativeCounters } from '@/lib/images/derivatives/counters';
import { renderQueue } from '@/lib/images/render/queue';
import { getStyleHealth } from '@/lib/images/styles/style-health';
import { addFile } from '@/lib/media/add-file';
import { siteKind } from '@/lib/realms/kinds/site';
import { addPhoto, fetchDerivative, saveStyle } from '@/test/images/library';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { advanceRuns } from './advance-runs';
import { uploadsRendered } from './render-uploads';
import { cancelRenderRun, getRenderRun, startRenderRun } from './runs';

useInstance();

const never = new AbortController().signal;
const scaled = (width) => [{ type: 'scale', width }];
const photos = [];

beforeAll(async () => {
  for (let count = 0; count < 4; count++) photos.push(await addPhoto());
  await addFile(admin, { content: Buffer.from('No image'), filename: 'notes.txt' });
});

/** Keeps every render waiting until the result is called. */
function holdQueue() {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  void renderQueue().run(Number.MAX_SAFE_INTEGER, 'preview', () => held);
  return release;
}

const oneIsWaiting = () => vi.waitUntil(() => renderQueue().load.waiting === 1, 30_000);

test('a run renders every image once, and a second run renders nothing', async () => {
  await saveStyle('all', scaled(20));
  const name = { name: 'all' };
  expect(await getRenderRun(admin, name)).toMatchObject({ state: 'none', total: 4 });
  for (const renders of [4, 0]) {
    const before = derivativeCounters().renders;
    expect(await startRenderRun(admin, name)).toMatchObject({ state: 'running', done: 0 });
    await advanceRuns(never);
    expect(await getRenderRun(admin, name)).toMatchObject({ state: 'done', done: 4, failed: 0 });
    expect(derivativeCounters().renders - before).toBe(renders);
  }
  for (const photo of photos) expect((await fetchDerivative('all', photo)).cache).toBe('hit');
});

test('a cancelled run stays cancelled, and does no more', async () => {
  await saveStyle('halted', scaled(21));
  await startRenderRun(admin, { name: 'halted' });
  expect((await cancelRenderRun(admin, { name: 'halted' })).state).toBe('cancelled');
  await advanceRuns(never);
  expect((await getStyleHealth(admin, { name: 'halted' })).cache.derivatives).toBe(0);
});

test('a run that a shutdown broke off carries on', async () => {
  await saveStyle('resumed', scaled(22));
  await startRenderRun(admin, { name: 'resumed' });
  const [stop, release] = [new AbortController(), holdQueue()];
  const running = advanceRuns(stop.signal);
  await oneIsWaiting();
  stop.abort();
  release();
  await running;
  expect((await getRenderRun(admin, { name: 'resumed' })).state).toBe('running');
  await advanceRuns(never);
  expect(await getRenderRun(admin, { name: 'resumed' })).toMatchObject({ state: 'done', done: 4 });
});

test('a run starts over when its style changes', async () => {
  await saveStyle('edited', scaled(23));
  await startRenderRun(admin, { name: 'edited' });
  const release = holdQueue();
  const running = advanceRuns(never);
  await oneIsWaiting();
  await saveStyle('edited', scaled(24));
  release();
  await running;
  for (const photo of photos) expect((await fetchDerivative('edited', photo)).cache).toBe('hit');
});

test('a visitor does not wait behind the same image being rendered ahead', async () => {
  await saveStyle('wanted', scaled(25));
  await startRenderRun(admin, { name: 'wanted' });
  const release = holdQueue();
  const running = advanceRuns(never);
  await oneIsWaiting();
  const visit = fetchDerivative('wanted', photos[0]);
  await vi.waitUntil(() => renderQueue().load.waiting === 2, 30_000);
  release();
  expect((await visit).cache).toBe('miss');
  await running;
});

test('a failing image is counted, and the run goes on', async () => {
  await saveStyle('broken', [{ type: 'overlay', file: 'public://missing.png' }]);
  await startRenderRun(admin, { name: 'broken' });
  await advanceRuns(never);
  expect(await getRenderRun(admin, { name: 'broken' })).toMatchObject({ state: 'done', failed: 4 });
});

test('a run needs access to all sites', async () => {
  const manager = actorWith({ sites: ['blog'] });
  for (const useCase of [getRenderRun, startRenderRun, cancelRenderRun]) {
    expect((await refusal(useCase(manager, { name: 'large' }))).kind).toBe('forbidden');
  }
});

test('an upload is rendered in the styles that ask for it, for each site', async () => {
  await saveConfig(siteKind, admin, {
    name: 'blog',
    data: { label: 'Blog', hosts: ['blog.test'] },
  });
  const named = [{ type: 'text', text: 'At [site:name]', x: 'center', y: 'center' }];
  await saveStyle('eager', named, { renderAhead: true });
  const photo = await addPhoto();
  await uploadsRendered();
  expect((await getStyleHealth(admin, { name: 'eager' })).cache.derivatives).toBe(2);
  expect((await fetchDerivative('eager', photo, { site: 'blog' })).cache).toBe('hit');
  expect((await fetchDerivative('all', photo)).cache).toBe('miss');
});
