import { apiRoute } from '@/lib/http/route';
import { exportConfig, exportInput } from '@/lib/transfer/export-config';

export const GET = apiRoute(
  {
    tag: 'Transfer',
    summary: 'Export all the configuration that you may read, without secrets',
    permission: exportConfig.permission,
    query: exportInput,
    openapi: () => ({
      responses: {
        200: {
          description: 'A file that the import reads back.',
          content: { 'application/yaml': {}, 'application/json': {} },
        },
      },
    }),
  },
  async ({ actor, query: { format } }) =>
    new Response(await exportConfig(actor, { format }), {
      headers: {
        'content-type': `application/${format}; charset=utf-8`,
        'content-disposition': `attachment; filename="backlot.${format}"`,
        'cache-control': 'no-store',
      },
    }),
);
