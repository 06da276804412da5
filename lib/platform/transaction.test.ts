import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { useInstance } from '@/test/support/instance';
import { currentRevision, onChange } from './changes';
import { db } from './database/db';
import { withoutStoring } from './dry-run';
import { acquireLease } from './lease';
import { remembered } from './remembered';
import { afterCommit, announce, transaction } from './transaction';

useInstance();

const put = (name: string) => db().lease.create({ data: { name, holder: 'test', expiresAt: 0 } });
const exists = async (name: string) => (await db().lease.count({ where: { name } })) === 1;

async function rolledBack(work) {
  const failing = transaction(() => work().then(() => Promise.reject(new Error('Roll back'))));
  await expect(failing).rejects.toThrow('Roll back');
}

describe('transactions', () => {
  it("keeps a write made while another request's transaction is open and then fails", async () => {
    let signal = () => {};
    const opened = new Promise<void>((resolve) => (signal = resolve));
    const failing = transaction(async () => {
      await put('undone');
      signal();
      await sleep(50);
      throw new Error('Roll back');
    });
    await opened;
    await Promise.all([put('acknowledged'), expect(failing).rejects.toThrow('Roll back')]);
    expect([await exists('acknowledged'), await exists('undone')]).toEqual([true, false]);
  });

  it('tells listeners of the first write after the process slept for hours', async () => {
    const heard: unknown[] = [];
    onChange('after-sleep', (subjects) => void heard.push(subjects));
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(Date.now() + 3 * 3_600_000);
    await transaction(async () => announce('after-sleep', 'first'));
    expect(heard).toEqual(['all', ['first']]);
  });

  it('tells listeners of a change before the write returns, and never of an undone one', async () => {
    const heard: unknown[] = [];
    onChange('thing', (subjects) => void heard.push(subjects));
    const before = currentRevision();
    await rolledBack(async () => announce('thing', 'undone'));
    await withoutStoring(async () => announce('thing', 'dry'));
    expect(currentRevision()).toBe(before);
    await transaction(async () => {
      announce('thing', 'a');
      await transaction(async () => announce('thing', 'b'));
      announce('other', 'c');
    });
    expect(heard).toEqual([['a', 'b']]);
    expect(currentRevision()).toBeGreaterThan(before);
  });

  it('takes a later step only once the outermost transaction has committed', async () => {
    const steps = [];
    await rolledBack(async () => afterCommit(() => void steps.push('undone')));
    await withoutStoring(async () => afterCommit(() => void steps.push('dry')));
    await transaction(async () => {
      await transaction(async () => afterCommit(() => void steps.push('after')));
      steps.push('inside');
    });
    expect(steps).toEqual(['inside', 'after']);
  });

  it('lets others write during a dry run, which itself cannot', async () => {
    let finish = () => {};
    const paused = new Promise<void>((resolve) => (finish = resolve));
    const dry = withoutStoring(() => paused.then(() => put('dry')));
    await transaction(() => put('meanwhile'));
    finish();
    await expect(dry).rejects.toThrow('A dry run must not write');
    expect([await exists('meanwhile'), await exists('dry')]).toEqual([true, false]);
  });
});

it('remembers a lookup until its subject is announced', async () => {
  let loads = 0;
  const find = remembered({ topic: 'row', max: 10, load: (name) => (loads++, exists(name)) });
  expect([await find('x'), await find('x'), loads]).toEqual([false, false, 1]);
  await rolledBack(async () => {
    await put('x');
    expect(await find('x')).toBe(true);
  });
  expect(await find('x')).toBe(false);
  await transaction(() => put('x').then(() => announce('row', 'x')));
  expect(await find('x')).toBe(true);
});

describe('leases', () => {
  it('go to one of many callers, and to the next once released', async () => {
    const leases = await Promise.all(Array.from({ length: 20 }, () => acquireLease('one', 60_000)));
    const won = leases.filter((lease) => lease !== null);
    expect(won).toHaveLength(1);
    await won[0].release();
    expect(await acquireLease('one', 60_000)).not.toBeNull();
  });

  it('run out, after which the first holder can neither extend nor release them', async () => {
    const first = await acquireLease('short', 1);
    await sleep(5);
    expect(await acquireLease('short', 60_000)).not.toBeNull();
    expect(await first?.extend()).toBe(false);
    await first?.release();
    expect(await acquireLease('short', 60_000)).toBeNull();
  });
});
