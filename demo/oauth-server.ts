import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import Provider, {
  errors,
  type ClientMetadata,
  type Configuration,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import * as pages from './oauth-pages';

export const demoAccount = { username: 'demo', password: 'plain-demo-password' };

export interface OAuthServerOptions {
  /** Each may use all four flows unless it says otherwise. */
  clients: ClientMetadata[];
  port?: number;
  tokenSeconds?: () => number;
}

export interface OAuthServer {
  issuer: string;
  provider: Provider;
  close(): Promise<void>;
}

function configuration({ clients, tokenSeconds = () => 3600 }: OAuthServerOptions): Configuration {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const day = 86_400;
  return {
    clients,
    clientDefaults: {
      grant_types: [
        'authorization_code',
        'client_credentials',
        'password',
        'refresh_token',
        'urn:ietf:params:oauth:grant-type:device_code',
      ],
      response_types: ['code'],
      id_token_signed_response_alg: 'ES256',
      token_endpoint_auth_method: 'client_secret_basic',
    },
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: [randomBytes(32).toString('hex')] },
    scopes: ['openid', 'offline_access', 'read', 'write'],
    findAccount: (_context, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
    expiresWithSession: () => false,
    pkce: { required: () => true },
    ttl: {
      AccessToken: () => tokenSeconds(),
      ClientCredentials: () => tokenSeconds(),
      DeviceCode: 600,
      Grant: 14 * day,
      IdToken: 3600,
      Interaction: 600,
      RefreshToken: 14 * day,
      Session: day,
    },
    renderError(context, { error, error_description: description = '' }) {
      context.type = 'html';
      context.body = pages.messagePage(error, description);
    },
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: { enabled: false },
      clientCredentials: { enabled: true },
      revocation: {
        enabled: true,
        allowedPolicy: (_context, client, token) => token.clientId === client.clientId,
      },
      deviceFlow: {
        enabled: true,
        userCodeInputSource(context, form, _out, error) {
          context.body = pages.deviceInputPage(form, Boolean(error));
        },
        userCodeConfirmSource(context, form, _client, _device, userCode) {
          context.body = pages.deviceConfirmPage(form, userCode);
        },
        successSource(context) {
          context.body = pages.messagePage('Approved', 'You can close this page.');
        },
      },
    },
  };
}

function isDemoAccount({ username, password }: Record<string, unknown>): boolean {
  return username === demoAccount.username && password === demoAccount.password;
}

/** oidc-provider leaves out this legacy grant. */
async function passwordGrant(context: KoaContextWithOIDC): Promise<void> {
  const { client, provider, params = {} } = context.oidc;
  if (!client || !isDemoAccount(params)) throw new errors.InvalidGrant('wrong password');
  const scope = String(params.scope ?? '');
  const accountId = demoAccount.username;
  const grant = new provider.Grant({ accountId, clientId: client.clientId });
  grant.addOIDCScope(scope);
  const issued = { accountId, client, scope, grantId: await grant.save(), gty: 'password' };
  const accessToken = new provider.AccessToken(issued);
  context.body = {
    access_token: await accessToken.save(),
    refresh_token: await new provider.RefreshToken(issued).save(),
    expires_in: accessToken.expiration,
    token_type: 'Bearer',
    scope,
  };
}

async function interact(
  provider: Provider,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { prompt, params, session, grantId } = await provider.interactionDetails(request, response);
  const [clientId, scope] = [String(params.client_id), String(params.scope ?? '')];
  const posted = request.method === 'POST';
  const form = Object.fromEntries(new URLSearchParams(await text(request)));
  response.setHeader('content-type', 'text/html; charset=utf-8');

  if (prompt.name === 'login') {
    if (!isDemoAccount(form)) return void response.end(pages.loginPage(demoAccount, posted));
    const login = { accountId: demoAccount.username };
    return provider.interactionFinished(request, response, { login });
  }
  if (!posted) return void response.end(pages.consentPage(clientId, scope));
  if (form.deny) {
    const refusal = { error: 'access_denied', error_description: 'The person said no.' };
    return provider.interactionFinished(request, response, refusal);
  }
  const earlier = grantId ? await provider.Grant.find(grantId) : undefined;
  const grant = earlier ?? new provider.Grant({ accountId: session?.accountId, clientId });
  grant.addOIDCScope(scope);
  const consent = { grantId: await grant.save() };
  return provider.interactionFinished(request, response, { consent });
}

/** A real OAuth2 server on loopback, with all four flows and rotating refresh tokens. */
export async function startOAuthServer(options: OAuthServerOptions): Promise<OAuthServer> {
  const server = createServer().listen(options.port ?? 0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const provider = new Provider(issuer, configuration(options));
  provider.registerGrantType('password', passwordGrant, ['username', 'password', 'scope']);

  server.on('request', (request: IncomingMessage, response: ServerResponse) => {
    if (!request.url?.startsWith('/interaction/')) {
      // Composed for each request, so that middleware added later takes effect.
      return void provider.callback()(request, response);
    }
    interact(provider, request, response).catch(() => {
      response.writeHead(400, { 'content-type': 'text/html; charset=utf-8' });
      response.end(pages.messagePage('This sign-in has expired', 'Go back and start again.'));
    });
  });
  return {
    issuer,
    provider,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
