import { beforeAll, expect } from 'vitest';
import { derivativeOf } from '@/lib/images/derivative-url';
import { answerDerivativeUrl } from '@/lib/images/derivatives/answer';
import { addFile } from '@/lib/media/add-file';
import { pixelsOf, quadrants, solid } from '@/test/images/pictures';
import { admin, useInstance } from '@/test/support/instance';
import { drupalStyle, importFiles, stored } from './files';

export const upload = async (uri, image) =>
  addFile(admin, { uri, content: await image.png().toBuffer() });

/** An instance with a photo, a mark, a background and a grey square. */
export function usePictures() {
  useInstance();
  beforeAll(async () => {
    await upload('public://photo.png', quadrants(200, 100));
    await upload('public://mark.png', solid(20, 10, 'black'));
    await upload('public://back.png', solid(300, 80, 'white'));
    await upload('public://grey.png', solid(100, 100, [100, 100, 100, 255]));
  });
}

export async function importStyle(...effects) {
  const [result] = await importFiles({ 'a.yml': drupalStyle('tried', ...effects) });
  expect(result.status).not.toBe('skipped');
  return { ...result, effects: stored('style', 'tried').effects };
}

export async function render(uri = 'public://photo.png', style = 'tried') {
  const answer = await answerDerivativeUrl(new Request((await derivativeOf(style, uri)).url));
  return Buffer.from(await answer.arrayBuffer());
}

/** The box around the pixels that pass a test: left, top, right, bottom. */
export async function boxOf(passes, uri) {
  const { width, height, at } = await pixelsOf(await render(uri));
  const box = [Infinity, Infinity, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!passes(at(x, y))) continue;
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), y + 1);
    }
  }
  return box;
}

export const isBlack = ([r, g, b, alpha]) => r + g + b < 60 && alpha > 200;
