import { z } from 'zod';
import { publicRoute } from '@/lib/http/route';
import { serveFile } from '@/lib/media/serve-file';
import { pathToUri } from '@/lib/media/uri';

const content = { '*/*': {} };

export const GET = publicRoute(
  {
    tag: 'Media',
    summary: 'Get an original; a private one needs a signed URL or media.private',
    query: z.object({
      download: z.string().optional().describe('Saves the file rather than showing it.'),
      expires: z.string().optional(),
      signature: z.string().optional(),
    }),
    openapi: () => ({
      responses: {
        200: { description: 'The file.', content },
        206: { description: 'The part that `Range` asked for.', content },
      },
    }),
  },
  ({ request }) =>
    serveFile(request, pathToUri(new URL(request.url).pathname.slice('/files/'.length))),
);
