import { renderEntity } from '@/lib/bundles/render-media';
import { entityRenderingSchema } from '@/lib/bundles/rendering';
import { contextQuery } from '@/lib/http/context-query';
import { apiRoute } from '@/lib/http/route';

export const GET = apiRoute(
  {
    tag: 'Bundles',
    summary: "Show an entity's files through a bundle, with the entity's own alts and titles",
    permission: renderEntity.permission,
    query: contextQuery,
    response: entityRenderingSchema,
  },
  ({ actor, param, query }) =>
    renderEntity(actor, {
      ...{ type: param('type'), id: param('id') },
      ...{ bundle: param('bundle'), context: query },
    }),
);
