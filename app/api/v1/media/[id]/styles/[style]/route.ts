import { z } from 'zod';
import { apiRoute } from '@/lib/http/route';
import { derivativeSchema, getDerivative } from '@/lib/images/derivative-url';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: "Get a derivative's URL and size in a context, without rendering it",
    permission: getDerivative.permission,
    query: z.looseObject({
      host: z.string().optional().describe('Picks the site. Any realm may be given by name too.'),
    }),
    response: derivativeSchema,
  },
  ({ actor, param, query }) =>
    getDerivative(actor, { id: param('id'), style: param('style'), context: query }),
);
