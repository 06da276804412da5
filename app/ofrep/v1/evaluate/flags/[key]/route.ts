import { jsonContent, jsonSchema } from '@/lib/http/openapi';
import { apiRoute } from '@/lib/http/route';
import { evaluateFlag, evaluationRequestSchema, flagSchema } from '@/lib/realms/ofrep';
import { readsValues } from '@/lib/realms/read-layers';

export const POST = apiRoute(
  {
    tag: 'OpenFeature',
    summary: 'Evaluate one variable',
    permission: readsValues,
    response: flagSchema,
    openapi: () => ({ requestBody: jsonContent(jsonSchema(evaluationRequestSchema, 'input')) }),
  },
  ({ actor, request, param }) => evaluateFlag(actor, request, param('key')),
);
