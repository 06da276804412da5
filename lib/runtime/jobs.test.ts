import { afterEach, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { listAudit } from '@/lib/access/audit';
import { allPermissions } from '@/lib/access/permissions';
import { getRenderRun, startRenderRun } from '@/lib/images/ahead/runs';
import { needsTrim } from '@/lib/images/derivatives/cache';
import { mediaSweep } from '@/lib/media/sweep';
import { rotateSecrets, sealedTables } from '@/lib/oauth/rotate-secrets';
import { db } from '@/lib/platform/database/db';
import { withoutStoring } from '@/lib/platform/dry-run';
import { BacklotError } from '@/lib/platform/errors';
import { housekeeping } from '@/lib/platform/housekeeping';
import { defineJob, registerJob } from '@/lib/platform/job-queue/job-type';
import { enqueue } from '@/lib/platform/job-queue/queue';
import { runDueJobs } from '@/lib/platform/job-queue/worker';
import { transaction } from '@/lib/platform/transaction';
import { addVaultKey, currentKeyId, seal, unseal } from '@/lib/platform/vault';
import { rotationJob } from '@/lib/platform/vault-rotation';
import { actorWith, admin, refusal, useInstance } from '@/test/support/instance';
import { cancelJob, countJobs, listJobs, retryJob } from './jobs';
import { readMetrics } from './metrics';

useInstance({ BACKLOT_LOG_LEVEL: 'silent' });
afterEach(() => db().job.deleteMany());

let isBroken = true;
const parcel = defineJob({
  name: 'parcel',
  payload: z.object({ to: z.string() }),
  describe: ({ to }) => `Send to ${to}`,
  maxAttempts: 1,
  async run(_payload, { reportProgress }) {
    await reportProgress(1, 4);
    if (isBroken) throw new BacklotError('upstream', 'closed', 'The office is closed.');
  },
});

const all = async () => (await listJobs(admin, {})).items;

it('only reads while there is nothing to do', async () => {
  await enqueue(parcel, { to: 'Oslo' }, { runAt: new Date(Date.now() + 3_600_000) });
  // In a dry run, any write throws.
  const needed = await withoutStoring(async () => {
    await runDueJobs();
    return [await housekeeping.isNeeded?.(), await mediaSweep.isNeeded?.(), await needsTrim()];
  });
  expect(needed).toEqual([false, false, false]);
});

it('shows a failure with its progress and cause, counts it, and retries it', async () => {
  registerJob(parcel);
  await enqueue(parcel, { to: 'Oslo' });
  await runDueJobs();
  const [job] = await all();
  expect(job).toMatchObject({
    label: 'Send to Oslo',
    state: 'failed',
    progress: { done: 1, total: 4 },
    cause: 'The office is closed.',
  });
  const metrics = await readMetrics(admin, undefined);
  expect(metrics).toContain('backlot_jobs{type="parcel",state="failed"} 1');
  expect(metrics).toContain('backlot_jobs{type="render-ahead",state="waiting"} 0');
  expect(metrics).toContain('backlot_job_attempts_total{type="parcel",outcome="failed"} 1');

  isBroken = false;
  await retryJob(admin, { id: job.id });
  await runDueJobs();
  expect(await all()).toEqual([]);
  expect((await refusal(retryJob(admin, { id: job.id }))).kind).toBe('not_found');
  const { items } = await listAudit(admin, { kind: 'job' });
  expect(items).toMatchObject([{ action: 'retried', name: 'parcel' }]);
});

it('lists failed jobs first, in pages, and those of unknown types too', async () => {
  for (const key of ['a', 'b', 'c']) await enqueue({ ...parcel, name: key }, { to: key });
  await db().job.updateMany({ where: { type: 'c' }, data: { state: 'failed' } });
  const first = await listJobs(admin, { limit: 2 });
  const second = await listJobs(admin, { limit: 2, cursor: first.nextCursor });
  const [failed, ...waiting] = [...first.items, ...second.items].map(({ label }) => label);
  expect([failed, waiting.sort(), second.nextCursor]).toEqual(['c', ['a', 'b'], null]);
  expect((await listJobs(admin, { state: 'waiting', type: 'a' })).items).toHaveLength(1);
});

it("cancels a style's run with its job", async () => {
  await startRenderRun(admin, { name: 'large' });
  await cancelJob(admin, { id: (await all())[0].id });
  expect((await getRenderRun(admin, { name: 'large' })).state).toBe('cancelled');
  expect(await all()).toEqual([]);
});

it('is for administrators alone', async () => {
  await enqueue(parcel, { to: 'Oslo' });
  const [{ id }] = await all();
  for (const limits of [{ sites: ['blog'] }, { permissions: allPermissions.slice(1) }]) {
    const actor = actorWith(limits);
    for (const call of [
      () => listJobs(actor, {}),
      () => countJobs(actor, undefined),
      () => retryJob(actor, { id }),
      () => cancelJob(actor, { id }),
    ]) {
      expect((await refusal(call)).kind).toBe('forbidden');
    }
  }
});

const addSecrets = (ids: string[]) =>
  transaction(() =>
    db().oauthSecret.createMany({
      data: ids.map((id) => ({ id, client: id, sealed: seal(id, id) })),
    }),
  );

it('finishes a rotation whose command was stopped, in several transactions', async () => {
  await addSecrets(Array.from({ length: 150 }, (_, index) => `client${index}`));
  await transaction(async () => {
    await addVaultKey();
    await enqueue(rotationJob(sealedTables), null);
  });
  const revision = async () => (await db().revision.findFirstOrThrow()).value;
  const before = await revision();
  await runDueJobs();
  expect((await revision()) - before).toBeGreaterThan(sealedTables.length + 2);
  expect(await db().vaultKey.findMany()).toMatchObject([{ id: currentKeyId() }]);
  for (const { id, sealed } of await db().oauthSecret.findMany()) {
    expect([sealed.split('.')[0], await unseal(sealed, id)]).toEqual([`${currentKeyId()}`, id]);
  }
  expect(await rotateSecrets(admin, undefined)).toBe(150);
});

it('keeps the old key, and tells the command, when a rotation is cancelled or fails', async () => {
  await db().oauthSecret.create({ data: { id: 'a', client: 'a', sealed: '0.damaged' } });
  const cancelled = refusal(rotateSecrets(admin, undefined));
  const job = await vi.waitUntil(async () => (await all())[0], { timeout: 30_000, interval: 1 });
  await cancelJob(admin, { id: job.id });
  expect((await cancelled).code).toBe('job_cancelled');
  const failed = await refusal(rotateSecrets(admin, undefined));
  expect(failed.message).toBe('The stored "a" is damaged.');
  expect(await db().vaultKey.count()).toBe(3);
});
