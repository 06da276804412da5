import { renderMedia } from '@/lib/bundles/render-media';
import { renderingSchema } from '@/lib/bundles/rendering';
import { contextQuery } from '@/lib/http/context-query';
import { apiRoute } from '@/lib/http/route';

export const GET = apiRoute(
  {
    tag: 'Bundles',
    summary: 'Show a file through a bundle, as HTML and as data',
    permission: renderMedia.permission,
    query: contextQuery,
    response: renderingSchema,
  },
  ({ actor, param, query }) =>
    renderMedia(actor, { id: param('id'), bundle: param('bundle'), context: query }),
);
