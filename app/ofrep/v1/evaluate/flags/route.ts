import { z } from 'zod';
import { apiRoute } from '@/lib/http/route';
import { describeEvaluation, evaluateFlags, flagSchema } from '@/lib/realms/ofrep';
import { readsValues } from '@/lib/realms/read-layers';

export const POST = apiRoute(
  {
    tag: 'OpenFeature',
    summary: 'Evaluate every variable; 304 if If-None-Match still holds',
    permission: readsValues,
    response: z.object({ flags: z.array(flagSchema) }),
    openapi: () => describeEvaluation('all'),
  },
  ({ actor, request }) => evaluateFlags(actor, request),
);
