import { z } from 'zod';
import { apiKeySchema, createApiKey, listApiKeys } from '@/lib/access/api-keys';
import { pageInOrder } from '@/lib/access/page-in-order';
import { apiRoute } from '@/lib/http/route';
import { pageOf, pageQuery } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'List API keys',
    permission: listApiKeys.permission,
    query: pageQuery,
    response: pageOf(apiKeySchema),
  },
  async ({ actor, query }) => pageInOrder(await listApiKeys(actor), query, ({ id }) => id),
);

export const POST = apiRoute(
  {
    tag: 'Access',
    summary: 'Create an API key, which is shown only this once',
    permission: createApiKey.permission,
    body: createApiKey.input,
    response: apiKeySchema.extend({ key: z.string() }),
    status: 201,
  },
  ({ actor, body }) => createApiKey(actor, body),
);
