import { z } from 'zod';
import { jsonSchema } from '@/lib/http/openapi';
import { apiRoute } from '@/lib/http/route';
import { allEffects } from '@/lib/images/effects/registry';
import { styleReaders } from '@/lib/images/styles/style-kind';
import { pageOf } from '@/lib/platform/schemas';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: 'List the effects, each with the JSON Schema of its fields',
    permission: styleReaders,
    response: pageOf(
      z.object({
        type: z.string(),
        label: z.string(),
        description: z.string().optional(),
        fields: z.unknown(),
      }),
    ),
  },
  () => ({
    items: allEffects().map((effect) => ({
      ...effect,
      fields: jsonSchema(effect.schema, 'input'),
    })),
    nextCursor: null,
  }),
);
