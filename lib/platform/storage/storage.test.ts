import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { useInstance } from '@/test/support/instance';
import { storage } from './storage';

useInstance();

it('gives back what was written, whole or by range, until it is removed', async () => {
  const bytes = randomBytes(300_000);
  await storage().write('files/aa/one', bytes);
  expect((await storage().read('files/aa/one'))?.equals(bytes)).toBe(true);
  expect(await storage().stat('files/aa/one')).toEqual({ size: bytes.length });
  for (const [start, end] of [
    [0, 0],
    [10, 99],
    [299_999, 299_999],
  ]) {
    const part = await buffer(await storage().open('files/aa/one', { start, end }));
    expect(part).toEqual(bytes.subarray(start, end + 1));
  }
  await storage().remove('files/aa/one');
  await storage().remove('files/aa/one');
  const gone = [storage().read, storage().open, storage().stat].map((ask) => ask('files/aa/one'));
  expect(await Promise.all(gone)).toEqual([null, null, null]);
});

it('stores a stream of unknown length, and nothing of one that breaks off', async () => {
  async function* chunks(breaksOff: boolean) {
    yield Buffer.from('first ');
    if (breaksOff) throw new Error('Broken off');
    yield Buffer.from('second');
  }
  await storage().write('files/bb/whole', chunks(false));
  expect(String(await storage().read('files/bb/whole'))).toBe('first second');
  await expect(storage().write('files/bb/half', chunks(true))).rejects.toThrow('Broken off');
  expect(await storage().read('files/bb/half')).toBeNull();
});

it('refuses a key that leaves its root', async () => {
  await expect(async () => storage().read('files/../secret')).rejects.toThrow('not a blob key');
});
