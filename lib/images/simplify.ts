import { fitsIn, intersect, isInside, sameSize, sizeAfter, wholeOf } from './geometry';
import type { Box, Operation, Size } from './operation';

type Of<Kind> = Extract<Operation, { kind: Kind }>;

export function isPlainCut(operation: Operation | undefined, size: Size): operation is Of<'cut'> {
  return operation?.kind === 'cut' && !operation.background?.alpha && isInside(operation, size);
}

export function boxOf({ left, top, width, height }: Box): Box {
  return { left, top, width, height };
}

function doesNothing(operation: Operation, size: Size): boolean {
  switch (operation.kind) {
    case 'resize':
    case 'smart_cut':
      return sameSize(operation, size);
    case 'cut':
      return sameSize(operation, size) && isPlainCut(operation, size);
    case 'rotate':
      return operation.degrees === 0;
    case 'composite': {
      const { layer, left, top, blend, opacity, tile } = operation;
      const misses = !tile && !intersect({ ...layer, left, top }, wholeOf(size));
      return blend !== 'mask' && (opacity === 0 || misses);
    }
    default:
      return false;
  }
}

/** Whether no colour is pushed out of range. Such a change is linear, as resampling is. */
function neverClips({ matrix, offset }: Of<'color'>): boolean {
  return matrix.every((row, channel) => {
    const extreme = (pick: (a: number, b: number) => number) =>
      row.reduce((sum, weight) => sum + pick(0, 255 * weight), offset[channel] ?? 0);
    return extreme(Math.min) > -1 && extreme(Math.max) < 256;
  });
}

/** A cheaper pair or single operation that looks the same as `first` and then `second`. */
function rewrite(
  size: Size,
  first: Operation,
  second: Operation,
  isDrawing: boolean,
): Operation[] | undefined {
  const between = sizeAfter(size, first);
  if (second.kind === 'cut' && isPlainCut(first, size) && isInside(second, between)) {
    return [{ ...second, left: first.left + second.left, top: first.top + second.top }];
  }
  // Shrinking first leaves fewer pixels for the rest, and can happen in the decoder.
  // A drawing is enlarged there too, where it stays sharp.
  if (second.kind !== 'resize') return undefined;
  const shrinks = fitsIn(second, between);
  if (first.kind === 'resize') return shrinks ? [second] : undefined;
  if (!shrinks && !isDrawing) return undefined;
  if (first.kind === 'flip' || (first.kind === 'color' && neverClips(first)))
    return [second, first];
  if (first.kind === 'rotate' && first.degrees % 90 === 0) {
    return [{ kind: 'resize', ...sizeAfter(second, first) }, first];
  }
  return undefined;
}

/** Drops, merges and reorders operations on an image of that size, where the look stays the same. */
export function simplify(
  start: Size & { format?: string },
  operations: readonly Operation[],
): Operation[] {
  const kept: { before: Size; operation: Operation }[] = [];
  const add = (operation: Operation): void => {
    const last = kept.at(-1);
    const before = last ? sizeAfter(last.before, last.operation) : start;
    if (doesNothing(operation, before)) return;
    const better = last && rewrite(last.before, last.operation, operation, start.format === 'svg');
    if (better) {
      kept.pop();
      better.forEach(add);
    } else kept.push({ before, operation });
  };
  operations.forEach(add);
  return kept.map(({ operation }) => operation);
}
