import { apiRoute } from '@/lib/http/route';
import { entityReply } from '@/lib/media/entities/entity-schema';
import { entityQuery, listEntities } from '@/lib/media/entities/read-entities';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Entities',
    summary: 'List and search entities',
    permission: listEntities.permission,
    query: entityQuery,
    response: pageOf(entityReply),
  },
  ({ actor, query }) => listEntities(actor, query),
);
