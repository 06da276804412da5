import { expect, test } from 'vitest';
import { RenderQueue } from './queue';

function queueOf(limits) {
  const queue = new RenderQueue({ threads: 2, bytes: 100, waiting: 10, ...limits });
  const running = new Map();
  const add = (name, bytes, urgency = 'visitor') =>
    queue.run(bytes, urgency, () => new Promise((resolve) => running.set(name, resolve)));
  const now = async () => {
    await new Promise(setImmediate);
    return [...running.keys()];
  };
  const finish = (name) => {
    running.get(name)();
    running.delete(name);
    return now();
  };
  return { queue, add, now, finish };
}

test('renders run together only while they fit the threads and the memory', async () => {
  const { add, now, finish } = queueOf();
  Object.entries({ a: 60, b: 60, c: 10, d: 10 }).forEach(([name, bytes]) => add(name, bytes));
  expect(await now()).toEqual(['a']);
  expect(await finish('a')).toEqual(['b', 'c']);
  expect(await finish('b')).toEqual(['c', 'd']);
});

test('a render larger than the budget runs alone, and is not overtaken', async () => {
  const { add, now, finish } = queueOf();
  Object.entries({ a: 10, huge: 900, b: 10 }).forEach(([name, bytes]) => add(name, bytes));
  expect(await now()).toEqual(['a']);
  expect(await finish('a')).toEqual(['huge']);
  expect(await finish('huge')).toEqual(['b']);
});

test('a preview goes before visitors, and they before work done ahead', async () => {
  const { add, now, finish } = queueOf({ threads: 1 });
  add('first', 1);
  ['ahead', 'visitor', 'preview'].forEach((urgency) => add(urgency, 1, urgency));
  await now();
  expect(await finish('first')).toEqual(['preview']);
  expect(await finish('preview')).toEqual(['visitor']);
});

test('a full queue refuses at once, names its limit and says when to retry', async () => {
  const { add } = queueOf({ threads: 1, waiting: 1 });
  add('a', 1);
  add('b', 1);
  await expect(add('c', 1)).rejects.toMatchObject({
    kind: 'unavailable',
    message: expect.stringContaining('BACKLOT_RENDER_QUEUE'),
    retryAfterSeconds: 2,
  });
});

test('a failed render gives its memory back', async () => {
  const { queue } = queueOf();
  await expect(queue.run(90, 'visitor', () => Promise.reject(new Error('no')))).rejects.toThrow();
  expect(queue.load).toEqual({ running: 0, waiting: 0, bytes: 0 });
});
