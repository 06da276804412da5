import type { Operation } from '@/lib/images/operation';

type Triple = [number, number, number];

/** How much red, green and blue count toward grey: the weights of JPEG and of Drupal's GD. */
export const luma: Triple = [0.299, 0.587, 0.114];

function triple<Item>(make: (index: 0 | 1 | 2) => Item): [Item, Item, Item] {
  return [make(0), make(1), make(2)];
}

/** Blends each pixel with its grey by `saturation`, then multiplies and adds to each channel. */
export function recolor({
  saturation = 1,
  multiply = [1, 1, 1],
  add = [0, 0, 0],
}: {
  saturation?: number;
  multiply?: Triple;
  add?: Triple;
}): Operation {
  const weight = (row: number, column: 0 | 1 | 2) =>
    (1 - saturation) * luma[column] + (row === column ? saturation : 0);
  const matrix = triple((row) => triple((column) => multiply[row] * weight(row, column)));
  return { kind: 'color', matrix, offset: add };
}
