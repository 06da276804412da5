import { apiRoute } from '@/lib/http/route';
import { framingInput, previewFraming } from '@/lib/images/styles/preview-framing';
import { previewImageSchema } from '@/lib/images/styles/preview-schema';

export const POST = apiRoute(
  {
    tag: 'Styles',
    summary: 'Render a small still of a style on a file, with an unsaved focal point or crops',
    permission: previewFraming.permission,
    body: framingInput,
    response: previewImageSchema,
  },
  ({ actor, param, body }) =>
    previewFraming(actor, { ...body, id: param('id'), style: param('style') }),
);
