import { z } from 'zod';
import { restoreConfig } from '@/lib/config/history';
import { apiRoute } from '@/lib/http/route';

export const POST = apiRoute(
  {
    tag: 'History',
    summary: 'Restore configuration from a history entry',
    permission: restoreConfig.permission,
    body: restoreConfig.input.omit({ id: true }),
    response: z.object({ kind: z.string(), name: z.string(), version: z.number() }),
  },
  ({ actor, param, body }) => restoreConfig(actor, { ...body, id: Number(param('id')) }),
);
