import { beforeAll, beforeEach, expect, it } from 'vitest';
import { addFile } from '@/lib/media/add-file';
import { findFileById, findFileByUri } from '@/lib/media/find-file';
import { replaceFile } from '@/lib/media/replace-file';
import { updateFile } from '@/lib/media/update-file';
import { registerStreamWrapper } from '@/lib/media/wrappers/registry';
import { forbidden } from '@/lib/platform/errors';
import { collectImpact } from '@/lib/platform/impact';
import { admin, refusal, useInstance } from '@/test/support/instance';

useInstance();

const kept = new Map<string, Buffer>();
let beforeWrite: (content: string) => Promise<void> | void;

beforeAll(() => {
  registerStreamWrapper({
    scheme: 'shelf',
    label: 'Shelf',
    async stat(target) {
      const content = kept.get(target);
      return content && { size: content.length, version: content.toString() };
    },
    read: async (target) => kept.get(target) ?? Buffer.alloc(0),
    async write(target, stream) {
      const content = Buffer.concat(await stream.toArray());
      await beforeWrite(content.toString());
      kept.set(target, content);
    },
    remove: async (target) => void kept.delete(target),
  });
});
beforeEach(() => void (beforeWrite = () => undefined));

const held = (target: string) => kept.get(target)?.toString();
const add = (filename: string, text: string, uri = 'shelf://') =>
  addFile(admin, { content: Buffer.from(text), filename, uri });
const replace = (id: string, text: string) =>
  replaceFile(admin, { id, content: Buffer.from(text) });

function refuse(): never {
  throw forbidden('No.');
}

it('leaves the content alone when the file was edited while its replacement arrived', async () => {
  const { id, version } = await add('stale.txt', 'first');
  async function* content() {
    await updateFile(admin, { id, alt: 'Edited meanwhile' });
    yield Buffer.from('second');
  }
  const error = await refusal(replaceFile(admin, { id, version, content: content() }));
  expect(error.kind).toBe('stale');
  expect(held('stale.txt')).toBe('first');
});

it('writes nothing when a change is refused just before its commit', async () => {
  const { id } = await add('gated.txt', 'first');
  await refusal(collectImpact(() => replace(id, 'second'), refuse));
  await refusal(collectImpact(() => add('never.txt', 'new'), refuse));
  expect([held('gated.txt'), held('never.txt')]).toEqual(['first', undefined]);
});

it('keeps the content of the upload that won a URI', async () => {
  const texts = ['one', 'three'];
  const results = await Promise.allSettled(
    texts.map((text) => add('exact.txt', text, 'shelf://exact.txt')),
  );
  const won = texts.filter((_, index) => results[index]?.status === 'fulfilled');
  expect(won).toEqual([held('exact.txt')]);
});

it('gives each of two simultaneous uploads of one name its own content', async () => {
  const files = await Promise.all([add('twin.txt', 'one'), add('twin.txt', 'three')]);
  expect(files.map(({ filename }) => held(filename))).toEqual(['one', 'three']);
});

it('ends simultaneous replacements with the content that the library describes', async () => {
  const { id } = await add('busy.txt', 'first');
  await Promise.all(['a', 'bb', 'ccc'].map((text) => replace(id, text)));
  expect(held('busy.txt')).toHaveLength((await findFileById(id))?.size ?? 0);
});

it('puts the library back when the wrapper fails to write', async () => {
  const { id, hash, size } = await add('full.txt', 'first');
  beforeWrite = refuse;
  await refusal(replace(id, 'much longer'));
  await refusal(add('lost.txt', 'new'));
  expect(await findFileById(id)).toMatchObject({ hash, size });
  expect(held('full.txt')).toBe('first');
  expect(await findFileByUri('shelf://lost.txt')).toBeUndefined();
});
