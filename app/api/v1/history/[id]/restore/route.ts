import {
  planRestore,
  restoredSchema,
  restoreEntry,
  restorePlanSchema,
} from '@/lib/config/history/restore-entry';
import { dryRunQuery } from '@/lib/http/dry-run-query';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute, jsonResponse } from '@/lib/http/route';
import { parse } from '@/lib/platform/parse';

export const POST = apiRoute(
  {
    tag: 'History',
    summary: 'Undo a change, or save one side of its entry as a new change',
    permission: restoreEntry.permission,
    dryRun: 'own',
    query: dryRunQuery,
    body: restoreEntry.input.omit({ id: true }),
    response: restoredSchema,
    openapi: () => ({ dryRunReply: jsonSchema(restorePlanSchema, 'output') }),
  },
  async ({ actor, param, body, query }) => {
    const { id, ...choices } = parse(restoreEntry.input, { ...body, id: Number(param('id')) });
    if (!query.dryRun) return restoreEntry(actor, { ...choices, id });
    return jsonResponse(await planRestore(actor, { ...choices, ids: [id] }));
  },
);
