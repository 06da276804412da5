import { beforeAll, expect, test, vi } from 'vitest';
import { saveConfig } from '@/lib/config/save-config';
import { derivativeCounters } from '@/lib/images/derivatives/counters';
import { derivativesStored } from '@/lib/images/derivatives/obtain';
import { renderQueue } from '@/lib/images/render/queue';
import { getStyleHealth } from '@/lib/images/styles/style-health';
import { addFile } from '@/lib/media/add-file';
import { registerStreamWrapper } from '@/lib/media/wrappers/registry';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import { runDueJobs } from '@/lib/platform/job-queue/worker';
import { siteKind } from '@/lib/realms/kinds/site';
import { boot, shutDown } from '@/lib/runtime/boot';
import { addPhoto, fetchDerivative, saveStyle } from '@/test/images/library';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { libraryImages } from './render-library';
import { cancelRenderRun, getRenderRun, startRenderRun } from './runs';

useInstance({ BACKLOT_LOG_LEVEL: 'silent' });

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
    await runDueJobs();
    expect(await getRenderRun(admin, name)).toMatchObject({ state: 'done', done: 4, failed: 0 });
    expect(derivativeCounters().renders - before).toBe(renders);
  }
  for (const photo of photos) expect((await fetchDerivative('all', photo)).cache).toBe('hit');
});

test('a cancelled run stays cancelled, and does no more', async () => {
  await saveStyle('halted', scaled(21));
  await startRenderRun(admin, { name: 'halted' });
  expect((await cancelRenderRun(admin, { name: 'halted' })).state).toBe('cancelled');
  await runDueJobs();
  expect((await getStyleHealth(admin, { name: 'halted' })).cache.derivatives).toBe(0);
});

test('a run that a shutdown broke off carries on', async () => {
  await saveStyle('resumed', scaled(22));
  await startRenderRun(admin, { name: 'resumed' });
  const [stop, release] = [new AbortController(), holdQueue()];
  const running = runDueJobs(stop.signal);
  await oneIsWaiting();
  stop.abort();
  release();
  await running;
  expect((await getRenderRun(admin, { name: 'resumed' })).state).toBe('running');
  await runDueJobs();
  expect(await getRenderRun(admin, { name: 'resumed' })).toMatchObject({ state: 'done', done: 4 });
});

test('a run starts over when its style changes', async () => {
  await saveStyle('edited', scaled(23));
  await startRenderRun(admin, { name: 'edited' });
  const release = holdQueue();
  const running = runDueJobs();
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
  const running = runDueJobs();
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
  await runDueJobs();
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
  await runDueJobs();
  expect((await getStyleHealth(admin, { name: 'eager' })).cache.derivatives).toBe(2);
  expect((await fetchDerivative('eager', photo, { site: 'blog' })).cache).toBe('hit');
  expect((await fetchDerivative('all', photo)).cache).toBe('miss');
});

test('a run that the first release stored, without a job, carries on from its cursor', async () => {
  await saveStyle('inherited', scaled(26));
  const total = await db().mediaFile.count({ where: libraryImages });
  const progress = { cursor: photos[1].id, total, done: 2, failed: 0 };
  const run = { style: 'inherited', run: 'old', state: 'running', startedAt: new Date() };
  await db().renderRun.create({ data: { ...run, ...progress } });
  await shutDown();
  await boot();
  await runDueJobs();
  const name = { name: 'inherited' };
  expect(await getRenderRun(admin, name)).toMatchObject({ state: 'done', done: total });
  await derivativesStored();
  expect((await getStyleHealth(admin, name)).cache.derivatives).toBe(total - 2);
});

test('a run that keeps failing holds up no other, and passes the image in the end', async () => {
  const down = () => Promise.reject(new BacklotError('unavailable', 'flaky_down', 'It is down.'));
  registerStreamWrapper({
    scheme: 'flaky',
    label: 'Flaky',
    stat: down,
    read: down,
  });
  await saveStyle('stuck', [{ type: 'overlay', file: 'flaky://logo.png' }]);
  await saveStyle('sound', scaled(27));
  for (const name of ['stuck', 'sound']) await startRenderRun(admin, { name });
  await runDueJobs();
  expect(await getRenderRun(admin, { name: 'sound' })).toMatchObject({ state: 'done', failed: 0 });
  expect(await db().job.findMany()).toMatchObject([
    { key: 'stuck', cause: expect.stringContaining('It is down.') },
  ]);

  for (let round = 0; round < 50 && (await db().job.count()) > 0; round++) {
    await db().job.updateMany({ data: { runAt: 0 } });
    await runDueJobs();
  }
  expect(await getRenderRun(admin, { name: 'stuck' })).toMatchObject({ state: 'done', failed: 5 });
});
