import { z } from 'zod';
import { renderingSchema } from '@/lib/bundles/rendering';

const previewItem = z.object({
  label: z.string().describe('The type of file that it stands for.'),
  file: z.object({
    id: z.string().nullable().describe("Null for one of Backlot's own samples."),
    filename: z.string(),
    mimetype: z.string(),
  }),
  ...renderingSchema.pick({ style: true, matched: true }).shape,
  passedOver: z.array(z.string()).describe('Closer patterns whose style cannot show the file.'),
  output: renderingSchema.pick({ html: true, data: true }).nullable(),
  error: z.string().nullable().describe('Why there is no output.'),
});

export const bundlePreviewSchema = z.object({ items: z.array(previewItem) });

export const setPreviewSchema = renderingSchema.pick({ html: true, data: true });

export type PreviewItem = z.infer<typeof previewItem>;
export type BundlePreview = z.infer<typeof bundlePreviewSchema>;
export type SetPreview = z.infer<typeof setPreviewSchema>;
