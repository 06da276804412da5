import { apiRoute } from '@/lib/http/route';
import { getToken, tokenReply, tokenRequest } from './get-token';
import { tag } from './routes';

/** Both Next and the listener's shortcut call this. */
export const tokenRoute = apiRoute(
  {
    tag,
    summary: 'Get a valid access token',
    permission: getToken.permission,
    body: tokenRequest,
    response: tokenReply,
  },
  ({ actor, param, body }) => getToken(actor, { ...body, client: param('name') }),
);
