import { apiRoute } from '@/lib/http/route';
import { compareStyle } from '@/lib/images/comparison/compare-style';
import { pairSchema } from '@/lib/images/comparison/comparison-schema';

export const POST = apiRoute(
  {
    tag: 'Styles',
    summary: 'Render a saved style and an edit of it side by side',
    permission: compareStyle.permission,
    body: compareStyle.input.omit({ name: true }),
    response: pairSchema,
  },
  ({ actor, body, param }) => compareStyle(actor, { ...body, name: param('name') }),
);
