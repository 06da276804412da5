import { z } from 'zod';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute } from '@/lib/http/route';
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
    return { results: await importConfig(actor, { files, dryRun, signal: request.signal }) };
  },
);
