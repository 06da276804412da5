import { z } from 'zod';
import { restoreEntry } from '@/lib/config/history';
import { apiRoute } from '@/lib/http/route';

export const POST = apiRoute(
  {
    tag: 'History',
    summary: 'Save one side of a history or audit entry as a new change',
    permission: restoreEntry.permission,
    body: restoreEntry.input.omit({ id: true }),
    response: z.object({ kind: z.string(), name: z.string(), version: z.number() }),
  },
  ({ actor, param, body }) => restoreEntry(actor, { ...body, id: Number(param('id')) }),
);
