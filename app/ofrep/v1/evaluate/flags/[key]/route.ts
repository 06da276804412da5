import { apiRoute } from '@/lib/http/route';
import { describeEvaluation, evaluateFlag, flagSchema } from '@/lib/realms/ofrep';
import { readsValues } from '@/lib/realms/read-layers';

export const POST = apiRoute(
  {
    tag: 'OpenFeature',
    summary: 'Evaluate one variable',
    permission: readsValues,
    response: flagSchema,
    openapi: () => describeEvaluation('one'),
  },
  ({ actor, request, param }) => evaluateFlag(actor, request, param('key')),
);
