import type { z } from 'zod';
import { toPage, type Page, type pageQuery } from '@/lib/platform/schemas';

/** One page of a list that is already in memory, in the order of a key that no two items share. */
export function pageInOrder<Item>(
  items: readonly Item[],
  { cursor = '', limit }: z.output<typeof pageQuery>,
  keyOf: (item: Item) => string,
): Page<Item> {
  const rest = items
    .filter((item) => keyOf(item) > cursor)
    .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return toPage(rest, limit, keyOf);
}
