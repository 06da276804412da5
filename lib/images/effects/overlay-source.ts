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
  plan(fields, step) {
    if (!step.source) throw invalid('', 'There is no source image to put on.');
    return overlay.plan({ ...fields, file: step.source.uri }, step);
  },
});
