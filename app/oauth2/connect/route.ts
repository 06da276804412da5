import { z } from 'zod';
import { publicRoute } from '@/lib/http/route';
import { openLink } from '@/lib/oauth/authorize/attempt';
import { answerBrowser } from '@/lib/oauth/authorize/browser-route';
import { tag } from '@/lib/oauth/routes';

export const GET = publicRoute(
  {
    tag,
    summary: 'Open an authorizeUrl: bind the attempt to the browser and go to the server',
    query: z.object({ link: z.string().default('') }),
    status: 302,
  },
  ({ request, query }) => answerBrowser(request, (browser) => openLink(query.link, browser)),
);
