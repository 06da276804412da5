import { followPoint, sizeAfter, toFractions } from '@/lib/images/geometry';
import type { Box, Operation, Size } from '@/lib/images/operation';
import { grown, moved, turned, union } from './box';
import type { TextLayout } from './text-layout';

/** The soft edge of a letter may stand out by a pixel without anything being lost. */
function holds(outer: Box, inner: Box): boolean {
  const { left, top, width, height } = grown(outer, 1);
  return (
    inner.left >= left &&
    inner.top >= top &&
    inner.left + inner.width <= left + width &&
    inner.top + inner.height <= top + height
  );
}

/** The letters of each line, without shadow or background, before they are turned and placed. */
function inksOf({ lines }: TextLayout): Box[] {
  return lines
    .filter(({ text }) => text.trim() !== '')
    .map(({ ink, left, baseline }) => moved(ink, left, baseline));
}

/** Where in the image the letters lie. */
export function lettersOf(layout: TextLayout): Box {
  const { rotation, origin } = layout;
  return moved(union(inksOf(layout).map((ink) => turned(ink, rotation))), origin.x, origin.y);
}

/** Why not all of a text can be read within `visible`, if that is so. */
export function whyCutOff(layout: TextLayout, visible: Box): string | undefined {
  const { shortened, clip } = layout;
  if (shortened) return 'The text is shortened with an ellipsis.';
  if (clip && !inksOf(layout).every((ink) => holds(clip, ink))) {
    return 'The text is cut off by its box.';
  }
  return holds(visible, lettersOf(layout))
    ? undefined
    : 'The text runs over the edge of the image.';
}

/** Whether operations cut into a box of the image. Where a smart crop will cut is not known. */
export function cutsInto(box: Box, start: Size, operations: readonly Operation[]): boolean {
  const corners = [box.left, box.left + box.width].flatMap((x) =>
    [box.top, box.top + box.height].map((y) => toFractions({ x, y }, start)),
  );
  let size = start;
  for (const [index, operation] of operations.entries()) {
    if (operation.kind === 'smart_cut') return false;
    size = sizeAfter(size, operation);
    if (operation.kind !== 'cut') continue;
    const points = corners.map((each) => followPoint(each, start, operations.slice(0, index + 1)));
    const reached = union(points.map(({ x, y }) => ({ left: x, top: y, width: 0, height: 0 })));
    if (!holds({ left: 0, top: 0, ...size }, reached)) return true;
  }
  return false;
}
