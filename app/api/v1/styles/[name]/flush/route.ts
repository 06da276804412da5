import { apiRoute } from '@/lib/http/route';
import { flushStyle } from '@/lib/images/styles/flush-style';

export const POST = apiRoute(
  {
    tag: 'Styles',
    summary: "Remove a style's cached derivatives",
    permission: flushStyle.permission,
  },
  ({ actor, param }) => flushStyle(actor, { name: param('name') }),
);
