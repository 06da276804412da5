import { assertWithinPixelLimit } from '@/lib/media/image-facts';
import { statUri } from '@/lib/media/read-uri';
import { invalid, isBacklotError } from '@/lib/platform/errors';
import type { ImageSource, Step } from './effects/effect';
import { sizeFrom, type Length } from './geometry';
import { contentKey, toImageSource } from './image-source';
import type { Layer } from './operation';
import { decode } from './render/decode';

/** Blames the field, so that the editor can mark it. An outage is no fault of the field's. */
async function findImage(file: string): Promise<ImageSource> {
  try {
    return await toImageSource(await statUri(file));
  } catch (error) {
    const isWrong = isBacklotError(error) && ['not_found', 'invalid'].includes(error.kind);
    throw isWrong ? invalid('file', error.message) : error;
  }
}

/** An image file as a layer, at its own size or the one given. Of an animation, the first frame. */
export async function fileLayer(
  { file, ...lengths }: { file: string; width?: Length; height?: Length },
  step: Pick<Step, 'size'>,
): Promise<Layer> {
  const source = await findImage(file);
  const size = sizeFrom(lengths, step.size, source);
  assertWithinPixelLimit(source.uri, size);
  return {
    ...size,
    key: `file ${contentKey(source)}`,
    draw: async () => (await decode(source, { size, animated: false })).frames[0],
  };
}
