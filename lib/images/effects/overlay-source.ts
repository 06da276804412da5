import { place, sizeFrom } from '@/lib/images/geometry';
import { contentKey } from '@/lib/images/image-source';
import { decode } from '@/lib/images/render/decode';
import { assertWithinPixelLimit } from '@/lib/media/image-facts';
import { invalid } from '@/lib/platform/errors';
import { describeAnchor, percentHint, placementHints, sizeHints } from './common-hints';
import { defineEffect } from './effect';
import { overlay } from './overlay';

export const overlaySource = defineEffect({
  type: 'overlay_source',
  label: 'Overlay the source',
  description: 'Put the untouched source image on what the effects so far have made.',
  group: 'layer',
  schema: overlay.schema.omit({ file: true, tile: true }),
  fields: [...placementHints, ...sizeHints, percentHint('opacity', 'Opacity', 100)],
  initial: { width: '60%' },
  summary: ({ anchor }) => describeAnchor(anchor),
  plan({ opacity = 100, ...fields }, { source, size: canvas }) {
    if (!source) throw invalid('', 'There is no source image to put on.');
    const size = sizeFrom(fields, canvas, source);
    assertWithinPixelLimit(source.uri, size);
    const draw = async () => (await decode(source, { size, animated: false })).frames[0];
    const drawFrames = async () => {
      assertWithinPixelLimit(source.uri, { ...size, frames: source.frames });
      return (await decode(source, { size, animated: true })).frames;
    };
    const layer = { ...size, key: `source ${contentKey(source)}`, draw, drawFrames };
    const { left, top } = place(size, canvas, fields);
    return { operations: [{ kind: 'composite', layer, left, top, opacity: opacity / 100 }] };
  },
});
