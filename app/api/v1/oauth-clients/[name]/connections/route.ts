import { apiRoute } from '@/lib/http/route';
import {
  connectionQuery,
  connectionView,
  listConnections,
} from '@/lib/oauth/connections/list-connections';
import { tag } from '@/lib/oauth/routes';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag,
    summary: "List a client's connections, without their tokens",
    permission: listConnections.permission,
    query: connectionQuery,
    response: pageOf(connectionView),
  },
  ({ actor, param, query }) => listConnections(actor, { ...query, client: param('name') }),
);
