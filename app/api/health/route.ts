import { z } from 'zod';
import { publicRoute } from '@/lib/http/route';
import { BacklotError } from '@/lib/platform/errors';
import { probe } from '@/lib/platform/probe';
import { flag } from '@/lib/platform/schemas';

export const GET = publicRoute(
  {
    tag: 'Instance',
    summary: 'Whether the server is ready',
    // Not by default: a balancer would drop every node, though they still serve cached images.
    query: z.object({
      deep: flag.optional().describe('Answers 503 unless the database, storage and disk work.'),
    }),
    response: z.object({ status: z.literal('ok') }),
  },
  async ({ query }) => {
    const checks = query.deep ? Object.entries(await probe()) : [];
    const failing = checks.filter(([, works]) => !works).map(([name]) => name);
    if (failing.length === 0) return { status: 'ok' as const };
    const detail = `Not working: ${failing.join(', ')}.`;
    throw new BacklotError('unavailable', 'unhealthy', detail, { extra: { failing } });
  },
);
