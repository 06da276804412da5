import { apiRoute } from '@/lib/http/route';
import { previewSchema } from '@/lib/images/styles/preview-schema';
import { previewStyle } from '@/lib/images/styles/preview-style';

export const POST = apiRoute(
  {
    tag: 'Styles',
    summary: 'Render an unsaved style',
    permission: previewStyle.permission,
    body: previewStyle.input,
    response: previewSchema,
  },
  ({ actor, body }) => previewStyle(actor, body),
);
