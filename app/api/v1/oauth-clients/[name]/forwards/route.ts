import { apiRoute } from '@/lib/http/route';
import { createForward, forwardReply, forwardRequest } from '@/lib/oauth/authorize/forwards';
import { tag } from '@/lib/oauth/routes';

export const POST = apiRoute(
  {
    tag,
    summary: 'Forward the callback with one state to another client',
    permission: createForward.permission,
    body: forwardRequest,
    response: forwardReply,
    status: 201,
  },
  ({ actor, param, body }) => createForward(actor, { ...body, client: param('name') }),
);
