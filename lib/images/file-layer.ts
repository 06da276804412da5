import { assertWithinPixelLimit } from '@/lib/media/image-facts';
import { statUri } from '@/lib/media/read-uri';
import type { Step } from './effects/effect';
import { sizeFrom, type Length } from './geometry';
import { contentKey, toImageSource } from './image-source';
import type { Layer } from './operation';
import { decode } from './render/decode';

/** An image file as a layer, at its own size or the one given. Of an animation, the first frame. */
export async function fileLayer(
  { file, ...lengths }: { file: string; width?: Length; height?: Length },
  step: Pick<Step, 'size'>,
): Promise<Layer> {
  const source = await toImageSource(await statUri(file));
  const size = sizeFrom(lengths, step.size, source);
  assertWithinPixelLimit(source.uri, size);
  return {
    ...size,
    key: `file ${contentKey(source)}`,
    draw: async () => (await decode(source, { size, animated: false })).frames[0],
  };
}
