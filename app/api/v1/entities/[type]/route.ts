import { apiRoute } from '@/lib/http/route';
import { entityReply } from '@/lib/media/entities/entity-schema';
import { entityQuery, listEntities } from '@/lib/media/entities/read-entities';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Entities',
    summary: 'List the entities of one type',
    permission: listEntities.permission,
    query: entityQuery.omit({ type: true }),
    response: pageOf(entityReply),
  },
  ({ actor, query, param }) => listEntities(actor, { ...query, type: param('type') }),
);
