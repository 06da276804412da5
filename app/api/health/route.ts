import { z } from 'zod';
import { publicRoute } from '@/lib/http/route';

export const GET = publicRoute(
  {
    tag: 'Instance',
    summary: 'Whether the server is ready',
    response: z.object({ status: z.literal('ok') }),
  },
  () => ({ status: 'ok' as const }),
);
