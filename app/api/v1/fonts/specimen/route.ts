import { apiRoute } from '@/lib/http/route';
import { drawSpecimen } from '@/lib/images/text/fonts/font-specimen';

export const GET = apiRoute(
  {
    tag: 'Styles',
    summary: 'Draw a line of text in a font',
    permission: drawSpecimen.permission,
    query: drawSpecimen.input,
    openapi: () => ({
      responses: { 200: { description: 'The line.', content: { 'image/png': {} } } },
    }),
  },
  async ({ actor, query }) =>
    new Response(new Uint8Array(await drawSpecimen(actor, query)), {
      headers: { 'content-type': 'image/png', 'cache-control': 'private, max-age=300' },
    }),
);
