import { setPreviewSchema } from '@/lib/bundles/preview/preview-schema';
import { previewResponsiveSet } from '@/lib/bundles/preview/preview-set';
import { apiRoute } from '@/lib/http/route';

export const POST = apiRoute(
  {
    tag: 'Bundles',
    summary: 'Show an unsaved responsive set on an image',
    permission: previewResponsiveSet.permission,
    body: previewResponsiveSet.input,
    response: setPreviewSchema,
  },
  ({ actor, body }) => previewResponsiveSet(actor, body),
);
