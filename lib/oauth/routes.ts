import { configRoutes } from '@/lib/http/config-routes';
import { publicRoute, type RouteHandler } from '@/lib/http/route';
import { answerBrowser } from './authorize/browser-route';
import { handleCallback } from './authorize/callback';
import { clientInputSchema, overrideInputSchema } from './client-schema';
import { clientKind, overrideKind, overrideName, splitOverrideName } from './clients/kinds';
import { saveClient, saveOverride } from './clients/save-client';
import { getHealth, healthSchema } from './health';

export const tag = 'OAuth2';

export const clientRoutes = configRoutes(clientKind, {
  tag,
  extra: {
    shape: { health: healthSchema },
    of: async ({ name }, actor) => ({ health: await getHealth(actor, { client: name }) }),
  },
  save: { schema: clientInputSchema, run: saveClient },
});

export const overrideRoutes = configRoutes(overrideKind, {
  tag,
  nameOf: ({ param }) => overrideName(param('name'), param('site')),
  listed: ({ name }, { param }) => splitOverrideName(name).client === param('name'),
  save: { schema: overrideInputSchema, run: saveOverride },
});

export function callbackRoute(summary: string): RouteHandler {
  return publicRoute({ tag, summary, status: 302 }, ({ request, param }) => {
    const client = param('client') || undefined;
    const params = new URL(request.url).searchParams;
    return answerBrowser(request, (browser) => handleCallback({ client, params, browser }));
  });
}
