import { z } from 'zod';
import { apiRoute } from '@/lib/http/route';
import { listFileUsage } from '@/lib/media/file-usage';

const usage = z.object({ noun: z.string(), label: z.string(), href: z.string().nullable() });

export const GET = apiRoute(
  {
    tag: 'Media',
    summary: 'List where a file is used',
    permission: listFileUsage.permission,
    response: z.object({
      items: z.array(usage),
      more: z.number().describe('Further entities; list them with `/entities?mediaId=`.'),
    }),
  },
  ({ actor, param }) => listFileUsage(actor, { ids: [param('id')] }),
);
