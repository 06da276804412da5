import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { contextInput } from '@/lib/images/derivative-url';
import { fitsIn, sizeFrom } from '@/lib/images/geometry';
import type { Operation } from '@/lib/images/operation';
import { planStyle } from '@/lib/images/plan';
import { loadScene } from '@/lib/images/scene';
import { readMedia, usableFile } from '@/lib/media/file-access';
import { crop, focalPoint } from '@/lib/media/file-schema';
import { line, machineName } from '@/lib/platform/schemas';
import { assertContextInScope } from '@/lib/realms/context';
import type { PreviewImage } from './preview-schema';
import { renderPreview } from './render-preview';
import { findStyle, requireStyle } from './style-kind';

const largest = { width: 640, height: 640 };

export const framingInput = z.strictObject({
  focalPoint: focalPoint.nullish().describe("In place of the file's."),
  crops: z.record(machineName, crop).optional().describe("In place of all of the file's."),
  context: contextInput,
});

/** Shows what a saved style would make of a file with an unsaved focal point or crops, as a small still. */
export const previewFraming = guarded({
  permission: readMedia,
  input: framingInput.extend({ id: line(200), style: line(200) }),
  async run(actor, { id, style, context, ...framing }): Promise<PreviewImage> {
    assertContextInScope(actor, context);
    const { file } = await usableFile(actor, id);
    const { focalPoint = file.focalPoint, crops = file.crops } = framing;
    const scene = await loadScene(file, context);
    const framed = { ...scene, file: { ...file, focalPoint, crops } };
    const plan = await planStyle(requireStyle(style), framed, { findStyle });

    const side = plan.size.width >= plan.size.height ? 'width' : 'height';
    const size = fitsIn(plan.size, largest)
      ? plan.size
      : sizeFrom({ [side]: largest[side] }, plan.size);
    const operations: Operation[] = [...plan.operations, { kind: 'resize', ...size }];
    return renderPreview({ ...plan, operations, size, frames: 1, format: 'webp' });
  },
});
