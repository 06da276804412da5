import { apiRoute } from '@/lib/http/route';
import { getStyleHealth, styleHealthSchema } from '@/lib/images/styles/style-health';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: 'Say what keeps a style from rendering, and how much of the cache it uses',
    permission: getStyleHealth.permission,
    response: styleHealthSchema,
  },
  ({ actor, param }) => getStyleHealth(actor, { name: param('name') }),
);
