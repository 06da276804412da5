import { apiRoute } from '@/lib/http/route';
import { pageOf, pageQuery } from '@/lib/platform/schemas';
import { layerViewSchema, listLayers } from '@/lib/realms/read-layers';

export const GET = apiRoute(
  {
    tag: 'Realms',
    summary: 'List the keys of a realm, with their overrides',
    permission: listLayers.permission,
    query: pageQuery,
    response: pageOf(layerViewSchema),
  },
  ({ actor, param, query }) => listLayers(actor, { ...query, realm: param('name') }),
);
