import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { showResponsiveSet } from '@/lib/bundles/display/responsive-image';
import { bundleReaders } from '@/lib/bundles/readers';
import { displayFile } from '@/lib/bundles/render-file';
import { responsiveImageFields } from '@/lib/bundles/responsive-set-schema';
import { contextInput } from '@/lib/images/derivative-url';
import { getFile } from '@/lib/media/get-file';
import { line } from '@/lib/platform/schemas';
import { assertContextInScope } from '@/lib/realms/context';
import type { SetPreview } from './preview-schema';
import { sampleFile } from './samples';

const setPreviewInput = z.strictObject({
  ...responsiveImageFields,
  file: line(200).optional().describe("A file's id. By default, Backlot's sample image."),
  context: contextInput,
});

/** An unsaved responsive set on one image. */
export const previewResponsiveSet = guarded({
  permission: bundleReaders,
  input: setPreviewInput,
  async run(actor, { file: id, context, ...set }): Promise<SetPreview> {
    assertContextInScope(actor, context);
    const file = id ? await getFile(actor, { id }) : await sampleFile('image/jpeg');
    return displayFile((input) => showResponsiveSet(set, input), file, context);
  },
});
