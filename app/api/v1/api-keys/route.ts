import { z } from 'zod';
import { apiKeySchema, createApiKey, listApiKeys } from '@/lib/access/api-keys';
import { apiRoute } from '@/lib/http/route';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Access',
    summary: 'List API keys',
    permission: listApiKeys.permission,
    response: pageOf(apiKeySchema),
  },
  async ({ actor }) => ({ items: await listApiKeys(actor, undefined), nextCursor: null }),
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
