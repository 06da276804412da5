import { previewBundle } from '@/lib/bundles/preview/preview-bundle';
import { bundlePreviewSchema } from '@/lib/bundles/preview/preview-schema';
import { apiRoute } from '@/lib/http/route';

export const POST = apiRoute(
  {
    tag: 'Bundles',
    summary: 'Show an unsaved bundle on a file of each type',
    permission: previewBundle.permission,
    body: previewBundle.input,
    response: bundlePreviewSchema,
  },
  ({ actor, body }) => previewBundle(actor, body),
);
