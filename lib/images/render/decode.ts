import { LRUCache } from 'lru-cache';
import type { ImageSource } from '@/lib/images/effects/effect';
import { areaOf, fitsIn, sameSize, sizeFrom } from '@/lib/images/geometry';
import { contentKey } from '@/lib/images/image-source';
import { imageLimits } from '@/lib/images/limits';
import type { Size } from '@/lib/images/operation';
import { megabyte } from '@/lib/platform/bytes';
import { processWide } from '@/lib/platform/process-wide';
import type { Picture } from './picture';
import { readSource, resizePicture, type View } from './read-source';

/** One size of a view of a source, decoded or on its way. */
interface Decoded {
  view: string;
  size: Size;
  /** Read from the file, and not shrunk from another entry. */
  firstHand: boolean;
  picture: Promise<Picture>;
}

const decoded = processWide('images.decoded', () => {
  const maxSize = Math.max(1, imageLimits().BACKLOT_DECODED_CACHE_MB * megabyte);
  return new LRUCache<string, Decoded>({ max: 256, maxSize, ttl: 10 * 60_000 });
});

/** The longer side to decode when other sizes are likely to follow. */
const roomySide = 1600;

/** Shrinking twice softens a little, unless the second step is a large one. */
function canShrinkTo(entry: Decoded, { width, height }: Size): boolean {
  const margin = entry.firstHand ? 1 : 2;
  return fitsIn({ width: width * margin, height: height * margin }, entry.size);
}

/** The size that serves `size` and its likely successors, if it is not `size` itself. */
function roomySize(whole: Size, size: Size): Size | undefined {
  const side = whole.width >= whole.height ? 'width' : 'height';
  const wanted =
    size[side] > roomySide ? 0 : Math.max(roomySide, Math.min(size[side] * 1.25, 2400));
  const roomy = sizeFrom({ [side]: Math.min(whole[side], wanted) }, whole);
  return fitsIn(size, roomy) && !sameSize(size, roomy) ? roomy : undefined;
}

/**
 * A source's pixels at a size. Decoding is most of a derivative's cost, so results are kept, and a
 * smaller size is made from a larger one. With `expectMore` it decodes larger than asked.
 */
export async function decode(
  source: ImageSource,
  wanted: View,
  expectMore = false,
): Promise<Picture> {
  const { region, size, animated } = wanted;
  const view = `${contentKey(source)} ${JSON.stringify(region)} ${animated}`;
  const keyOf = ({ width, height }: Size) => `${view} ${width}x${height}`;
  const exact = decoded().get(keyOf(size));
  if (exact) return exact.picture;

  const keep = (entry: Decoded): Decoded => {
    const key = keyOf(entry.size);
    decoded().set(key, entry, { size: areaOf(entry.size) * 4 * (animated ? source.frames : 1) });
    entry.picture.catch(() => decoded().delete(key));
    return entry;
  };
  const read = (at: Size) =>
    keep({ view, size: at, firstHand: true, picture: readSource(source, { ...wanted, size: at }) });

  // A drawing is sharpest when it is drawn at the very size.
  if (source.format === 'svg') return read(size).picture;

  const whole = region ?? source;
  const others = [...decoded().values()].filter((entry) => entry.view === view);
  let [base] = others
    .filter((entry) => canShrinkTo(entry, size) && fitsIn(entry.size, whole))
    .sort((a, b) => areaOf(a.size) - areaOf(b.size));
  if (base) decoded().get(keyOf(base.size));
  else {
    const isWorthIt = !animated && (expectMore || others.length > 0 || source.format === 'heic');
    const roomy = isWorthIt && roomySize(whole, size);
    if (!roomy) return read(size).picture;
    base = read(roomy);
  }
  const picture = base.picture.then((larger) => resizePicture(larger, size));
  return keep({ view, size, firstHand: false, picture }).picture;
}
