import { apiRoute } from '@/lib/http/route';
import { readMetrics } from '@/lib/runtime/metrics';

const headers = {
  'content-type': 'text/plain; version=0.0.4; charset=utf-8',
  'cache-control': 'no-store',
};

export const GET = apiRoute(
  {
    tag: 'Instance',
    summary: "Get this node's metrics, for Prometheus",
    permission: readMetrics.permission,
    openapi: () => ({
      responses: { 200: { description: 'The metrics.', content: { 'text/plain': {} } } },
    }),
  },
  async ({ actor }) => new Response(await readMetrics(actor, undefined), { headers }),
);
