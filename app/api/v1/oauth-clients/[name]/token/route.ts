import { apiRoute } from '@/lib/http/route';
import { getToken, tokenReply, tokenRequest } from '@/lib/oauth/get-token';
import { tag } from '@/lib/oauth/routes';

export const POST = apiRoute(
  {
    tag,
    summary: 'Get a valid access token',
    permission: getToken.permission,
    body: tokenRequest,
    response: tokenReply,
  },
  ({ actor, param, body }) => getToken(actor, { ...body, client: param('name') }),
);
