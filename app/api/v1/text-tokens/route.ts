import { contextQuery } from '@/lib/http/context-query';
import { apiRoute } from '@/lib/http/route';
import { listTokens, tokenListSchema } from '@/lib/images/text/source/list-tokens';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: 'List the tokens that text effects can use, with their values in a context',
    permission: listTokens.permission,
    query: contextQuery.extend(listTokens.input.omit({ context: true }).shape),
    response: tokenListSchema,
  },
  ({ actor, query: { sample, entity, ...context } }) =>
    listTokens(actor, { sample, entity, context }),
);
