import { isDeepStrictEqual } from 'node:util';

/** Above this many pairs, only the common start and end of two lists are matched. */
const maxPairs = 250_000;

/** The longest run of items, in order, that `matches` pairs up, as `[index in a, index in b]`. */
function commonItems(
  a: readonly number[],
  b: readonly number[],
  matches: (i: number, j: number) => boolean,
): [number, number][] {
  if (a.length * b.length > maxPairs) return [];
  const width = b.length + 1;
  const lengths = new Uint32Array((a.length + 1) * width);
  const at = (i: number, j: number): number => lengths[i * width + j] ?? 0;
  const isPair = (i: number, j: number): boolean => matches(a[i] ?? 0, b[j] ?? 0);
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      lengths[i * width + j] = isPair(i, j)
        ? at(i + 1, j + 1) + 1
        : Math.max(at(i + 1, j), at(i, j + 1));
    }
  }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (isPair(i, j)) pairs.push([a[i++] ?? 0, b[j++] ?? 0]);
    else if (at(i + 1, j) >= at(i, j + 1)) i++;
    else j++;
  }
  return pairs;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Two effects of one type, or two uses of one file, may be one item before and after an edit. */
function isSameSort(a: unknown, b: unknown): boolean {
  return isRecord(a) && isRecord(b) && a.type === b.type && a.mediaId === b.mediaId;
}

const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, offset) => from + offset);

/**
 * Says which item of `b` each item of `a` became, by index. Equal items are matched first, and then
 * those of one sort between them. What was removed or moved has no entry.
 */
export function align(a: readonly unknown[], b: readonly unknown[]): Map<number, number> {
  const isEqual = (i: number, j: number): boolean => isDeepStrictEqual(a[i], b[j]);
  let [start, endA, endB] = [0, a.length, b.length];
  while (start < Math.min(endA, endB) && isEqual(start, start)) start++;
  while (start < Math.min(endA, endB) && isEqual(endA - 1, endB - 1))
    [endA, endB] = [endA - 1, endB - 1];
  const equal: [number, number][] = [
    ...range(0, start).map((index): [number, number] => [index, index]),
    ...commonItems(range(start, endA), range(start, endB), isEqual),
    ...range(endA, a.length).map((index): [number, number] => [index, index - endA + endB]),
  ];
  const pairs = new Map(equal);
  let [lastA, lastB] = [-1, -1];
  for (const [i, j] of [...equal, [a.length, b.length] as const]) {
    const between = commonItems(range(lastA + 1, i), range(lastB + 1, j), (x, y) =>
      isSameSort(a[x], b[y]),
    );
    for (const [x, y] of between) pairs.set(x, y);
    [lastA, lastB] = [i, j];
  }
  return pairs;
}
