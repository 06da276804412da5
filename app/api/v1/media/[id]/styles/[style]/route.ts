import { contextQuery } from '@/lib/http/context-query';
import { apiRoute } from '@/lib/http/route';
import { derivativeSchema, getDerivative } from '@/lib/images/derivative-url';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: "Get a derivative's URL and size in a context, without rendering it",
    permission: getDerivative.permission,
    query: contextQuery,
    response: derivativeSchema,
  },
  ({ actor, param, query }) =>
    getDerivative(actor, { id: param('id'), style: param('style'), context: query }),
);
