import { expect, test } from 'vitest';
import { quadrants, sceneOf } from '@/test/images/pictures';
import { decode } from './decode';

let made = 0;

async function countingSource() {
  const { source } = await sceneOf(
    await quadrants(2000 + made++, 200)
      .jpeg()
      .toBuffer(),
  );
  const counted = { ...source, reads: 0 };
  counted.read = () => (counted.reads++, source.read());
  const at = (width, expectMore) =>
    decode(counted, { size: { width, height: width / 10 }, animated: false }, expectMore);
  return { counted, at };
}

test('narrower widths are made from a wider one, even while it is still being read', async () => {
  const { counted, at } = await countingSource();
  const pictures = await Promise.all([1600, 1280, 960, 320].map((width) => at(width)));
  expect(pictures.map(({ frames }) => frames[0].width)).toEqual([1600, 1280, 960, 320]);
  expect(counted.reads).toBe(1);
});

test('widths asked for from narrow to wide cost two reads', async () => {
  const { counted, at } = await countingSource();
  for (const width of [320, 480, 640, 960, 1280, 1600]) await at(width);
  expect(counted.reads).toBe(2);
});

test("a preview's read leaves room for a wider one", async () => {
  const { counted, at } = await countingSource();
  await at(800, true);
  await at(900, true);
  expect(counted.reads).toBe(1);
});

test('a failed read is not remembered', async () => {
  const { counted, at } = await countingSource();
  const { read } = counted;
  counted.read = () => Promise.reject(new Error('The disk is gone.'));
  await expect(at(100)).rejects.toThrow('The disk is gone.');
  counted.read = read;
  expect((await at(100)).frames[0].width).toBe(100);
});
