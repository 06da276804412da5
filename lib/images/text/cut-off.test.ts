import { expect, test } from 'vitest';
import { previewStyle } from '@/lib/images/styles/preview-style';
import { admin, useInstance } from '@/test/support/instance';

useInstance();

const canvas = { type: 'canvas', width: 300, height: 100 };
const plain = (text, more = {}) => ({ type: 'text', text, size: 30, x: 10, y: 60, ...more });
const styled = (text, css) => ({ type: 'styled_text', text, css: `font-size: 30px; ${css}` });
const crop = (anchor) => ({ type: 'crop', width: 100, height: 100, anchor });
const long = 'Far too many words for so small a picture';

async function warningsOf(effects) {
  const { warnings, errors } = await previewStyle(admin, { effects, sample: null });
  expect(errors).toEqual([]);
  return warnings.map(({ message }) => message);
}

test.each([
  ['runs over the edge', [canvas, plain(long)]],
  ['runs over the edge', [canvas, plain('Upright', { angle: 90 })]],
  ['outside the image', [canvas, plain('Hi', { x: 400 })]],
  ['an ellipsis', [canvas, styled(long, 'width: 200px; text-overflow: ellipsis')]],
  ['by its box', [canvas, styled(long, 'width: 200px')]],
  ['by its box', [canvas, styled(long, 'width: 200px; height: 40px; white-space: normal')]],
  ['A later effect crops', [canvas, plain('Hi'), crop('right-top')]],
  [
    'A later effect crops',
    [canvas, plain('Hi'), { type: 'rotate', degrees: 180 }, crop('left-top')],
  ],
])('text that is cut off is reported: %s (%#)', async (words, effects) => {
  expect(await warningsOf(effects)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['fits', [canvas, plain('Hi')]],
  ['has a blank line outside', [canvas, plain('\\n\\n\\nHi')]],
  ['loses only its shadow', [canvas, styled('Hi', 'left: 0; text-shadow: red -40px 0 9px')]],
  ['needs no ellipsis', [canvas, styled('Hi', 'width: 200px; text-overflow: ellipsis')]],
  ['shrinks to fit', [canvas, styled(long, 'width: 280px; text-fit: shrink')]],
  [
    'is spared by a crop',
    [
      canvas,
      plain('Hi'),
      { type: 'scale', width: 600, upscale: true },
      { ...crop('left-top'), width: 200, height: 200 },
    ],
  ],
  ['makes its own image', [styled(long, 'padding: 4px')]],
])('text that %s is not', async (_, effects) => {
  expect(await warningsOf(effects)).toEqual([]);
});
