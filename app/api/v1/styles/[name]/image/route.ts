import { z } from 'zod';
import { contextQuery } from '@/lib/http/context-query';
import { apiRoute } from '@/lib/http/route';
import { derivativeSchema, getSourcelessDerivative } from '@/lib/images/derivative-url';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: 'Get the URL and size of a style run with no source image, in a context',
    permission: getSourcelessDerivative.permission,
    query: contextQuery.extend({
      entity: z.string().optional().describe('The entity that its text is about, as `type/id`.'),
    }),
    response: derivativeSchema,
  },
  ({ actor, param, query: { entity, ...context } }) =>
    getSourcelessDerivative(actor, { style: param('name'), entity, context }),
);
