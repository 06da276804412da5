import { demoAccount, startOAuthServer } from '@/demo/oauth-server';

export { demoAccount };

/** Has every character that the two readings of Basic authentication disagree on. */
export const realSecret = 'real secret:+/%~&=7Qx';

/** oidc-provider, with a record of its token requests and switches for its faults. */
export async function startRealServer({ redirectUris, clients = [] }) {
  const state = { tokenSeconds: 3600, grants: [], issued: [], before: undefined };
  const server = await startOAuthServer({
    tokenSeconds: () => state.tokenSeconds,
    clients: [{ client_id: 'app-1', client_secret: realSecret }, ...clients].map((client) => ({
      redirect_uris: redirectUris,
      ...client,
    })),
  });
  server.provider.use(async (context, next) => {
    if (context.path !== '/token') return next();
    if (await state.before?.(context)) return;
    await next();
    state.grants.push(context.oidc.params?.grant_type);
    state.issued.push(...[context.body?.access_token, context.body?.refresh_token].filter(Boolean));
  });
  const { AccessToken, ClientCredentials } = server.provider;
  return Object.assign(state, server, {
    client: {
      issuer: server.issuer,
      clientId: 'app-1',
      clientSecret: realSecret,
      scopes: ['read'],
    },
    /** What the server knows of an access token that is still good. */
    lookUp: async (token) => (await AccessToken.find(token)) ?? ClientCredentials.find(token),
  });
}
