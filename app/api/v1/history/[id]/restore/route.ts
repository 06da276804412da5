import { z } from 'zod';
import { restoreEntry } from '@/lib/config/history';
import { apiRoute } from '@/lib/http/route';

export const POST = apiRoute(
  {
    tag: 'History',
    summary: 'Restore configuration, an entity or a file’s details from a history entry',
    permission: restoreEntry.permission,
    body: restoreEntry.input.omit({ id: true }),
    response: z.object({ kind: z.string(), name: z.string(), version: z.number() }),
  },
  ({ actor, param, body }) => restoreEntry(actor, { ...body, id: Number(param('id')) }),
);
