import { z } from 'zod';
import { anyVersion } from '@/lib/access/stale-edit';
import { newestAuditId } from '@/lib/config/history/unseen-changes';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute, jsonResponse } from '@/lib/http/route';
import { expectedVersion } from '@/lib/http/versions';
import { flag } from '@/lib/platform/schemas';
import { importConfig } from '@/lib/transfer/import-config';
import { importResult } from '@/lib/transfer/import-result';
import { readImportRequest } from '@/lib/transfer/read-import-request';

const form = z.object({ file: z.array(z.file()) });

export const POST = apiRoute(
  {
    tag: 'Transfer',
    summary: "Import Backlot's or Drupal's configuration",
    permission: importConfig.permission,
    versioned: true,
    dryRun: 'own',
    // Strict, so that a misspelt dry run is refused and not carried out.
    query: z.strictObject({
      dryRun: flag.optional().describe('Says what would happen, and changes nothing.'),
    }),
    response: z.object({ results: z.array(importResult) }),
    openapi: () => ({
      requestBody: { content: { 'multipart/form-data': { schema: jsonSchema(form, 'input') } } },
    }),
  },
  async ({ actor, request, query: { dryRun } }) => {
    const files = await readImportRequest(request);
    const tag = expectedVersion(request);
    const seen = tag === anyVersion ? undefined : tag;
    const headers = dryRun ? { etag: `"${await newestAuditId()}"` } : undefined;
    const results = await importConfig(actor, { files, dryRun, seen, signal: request.signal });
    return jsonResponse({ results }, 200, headers);
  },
);
