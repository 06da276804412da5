import { z } from 'zod';
import { publicRoute } from '@/lib/http/route';
import { answerOldUrl } from '@/lib/transfer/drupal/old-urls';

export const GET = publicRoute(
  {
    tag: 'Transfer',
    summary: 'Get a public file or derivative by the URL that it had in Drupal',
    query: z.object({ itok: z.string().optional().describe("Drupal's token, for a derivative.") }),
    openapi: () => ({ responses: { 200: { description: 'The file or image.' } } }),
  },
  ({ request }) => answerOldUrl(request),
);
