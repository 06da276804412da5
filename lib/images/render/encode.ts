import { white } from '@/lib/images/color';
import type { Encoding } from '@/lib/images/output-format';
import { isOpaque } from '@/lib/images/raster';
import { slots, type Pipeline } from './pipeline';

async function classicFormat(pipeline: Pipeline): Promise<'jpeg' | 'png'> {
  return pipeline.opaque || isOpaque((await pipeline.run()).frames[0]) ? 'jpeg' : 'png';
}

export async function encode(
  pipeline: Pipeline,
  encoding: Encoding,
  quality: number,
): Promise<Buffer> {
  const format = encoding === 'classic' ? await classicFormat(pipeline) : encoding;
  if (format === 'jpeg' && !pipeline.opaque) {
    await pipeline.add(slots.start, slots.end, (image) => image.flatten({ background: white }));
  }
  const image = await pipeline.toSharp();
  const { timing } = pipeline;
  switch (format) {
    case 'jpeg':
      return image.jpeg({ quality }).toBuffer();
    case 'png':
      return image.png({ adaptiveFiltering: true }).toBuffer();
    case 'webp':
      return image.webp({ quality, effort: 2, ...timing }).toBuffer();
    case 'avif':
      return image.avif({ quality, effort: 2 }).toBuffer();
    case 'gif':
      return image.gif({ effort: 4, keepDuplicateFrames: true, ...timing }).toBuffer();
  }
}
