import { contextQuery } from '@/lib/http/context-query';
import { apiRoute, jsonResponse } from '@/lib/http/route';
import { flag } from '@/lib/platform/schemas';
import { readsValues } from './read-layers';
import { resolutionSchema, resolve } from './resolve';

/** Both Next and the listener's shortcut call this. */
export const resolveRoute = apiRoute(
  {
    tag: 'Realms',
    summary: 'Get every variable’s value in a context: a host, or any realm by name',
    permission: readsValues,
    query: contextQuery.extend({
      explain: flag.optional().describe('Adds the layer that won, and those it beat.'),
    }),
    response: resolutionSchema,
  },
  // Sent as it is: passing every value through the reply's schema would cost more than resolving.
  ({ actor, query }) => jsonResponse(resolve(actor, query, query.explain)),
);
