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
    if (!query.deep) return { status: 'ok' as const };
    const { works, refusal } = await probe();
    const failing = Object.entries(works).flatMap(([name, isUp]) => (isUp ? [] : [name]));
    if (failing.length === 0) return { status: 'ok' as const };
    const detail = `Not working: ${failing.join(', ')}.${refusal ? ` ${refusal}` : ''}`;
    throw new BacklotError('unavailable', 'unhealthy', detail, { extra: { failing } });
  },
);
