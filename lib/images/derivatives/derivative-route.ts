import { publicRoute } from '@/lib/http/route';
import { answerDerivativeUrl } from './answer';

const inQuery = (name: string, description: string, required = false) => ({
  name,
  in: 'query',
  required,
  description,
  schema: { type: 'string' },
});

/** Both Next and the listener's shortcut call this. */
export const derivativeRoute = publicRoute(
  {
    tag: 'Styles',
    summary: 'Get a derivative, rendering it at the first request',
    openapi: () => ({
      parameters: [
        inQuery('itok', "Signs the style's name, the URI and the context.", true),
        inQuery('v', 'The fingerprint. With the current one, the answer is immutable.'),
      ],
      responses: { 200: { description: 'The image.', content: { 'image/*': {} } } },
    }),
  },
  ({ request }) => answerDerivativeUrl(request),
);
