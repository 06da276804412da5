import type { Actor } from '@/lib/access/actor';
import { saveConfig } from '@/lib/config/save-config';
import { sampleUri } from '@/lib/images/sample';
import { addLink } from '@/lib/media/add-link';
import { readUri } from '@/lib/media/read-uri';
import { sourceKind } from '@/lib/media/remote/source-kind';
import { saveClient, saveOverride } from '@/lib/oauth/clients/save-client';
import { refreshConnection, shareToken } from '@/lib/oauth/connections/change-connection';
import { getToken } from '@/lib/oauth/get-token';
import { createOAuth2Client, type OAuth2Client } from '@/lib/oauth/protocol';
import { isBacklotError } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { demoAccount, startOAuthServer, type OAuthServer } from './oauth-server';

const clientIds = [
  'crm',
  'crm-shop',
  'calendar',
  'calendar-2019',
  'newsletter',
  'warehouse',
  'signage',
  'assets',
  'sandbox',
];

const credentials = (clientId: string) => ({ clientId, clientSecret: `${clientId}-secret` });

async function startServer(): Promise<OAuthServer> {
  const callback = `${settings().url}/oauth2/authorized`;
  const server = await startOAuthServer({
    clients: clientIds.map((id) => ({
      client_id: id,
      client_secret: credentials(id).clientSecret,
      redirect_uris: [callback],
    })),
  });
  // A visitor may register a client under any name, and its redirect URI ends in that name.
  server.provider.Client.prototype.redirectUriAllowed = (uri) =>
    uri === callback || uri.startsWith(`${callback}/`);
  return server;
}

/** An asset server that answers only to a token, and the remote source that reads it. */
async function seedSource(actor: Actor, { issuer, provider }: OAuthServer): Promise<void> {
  const picture = await readUri(sampleUri);
  provider.use(async (context, next) => {
    if (!context.path.startsWith('/assets/')) return next();
    const token = context.get('authorization').replace('Bearer ', '');
    if (!(await provider.ClientCredentials.find(token))) context.status = 401;
    else if (context.path === '/assets/protected.jpg') context.body = picture;
  });
  const data = { label: 'Asset server', baseUrl: `${issuer}/assets/`, oauthClient: 'assets' };
  await saveConfig(sourceKind, actor, { name: 'assets', data });
  await addLink(actor, { uri: 'assets://protected.jpg' });
}

const scopes = ['openid', 'offline_access', 'read', 'write'];

/** Leaves a grant as a person would have. Gives the client that can withdraw it at the server. */
async function grant(
  actor: Actor,
  issuer: string,
  clientId: string,
  address: { client: string; connection: string },
): Promise<OAuth2Client> {
  const config = { issuer, scopes, ...credentials(clientId), ...demoAccount };
  const other = createOAuth2Client({ flow: 'user-password', ...config });
  const { accessToken, refreshToken } = await other.getToken();
  const reply = { access_token: accessToken, refresh_token: refreshToken };
  await shareToken(actor, { ...address, reply });
  return other;
}

function expectRefusal(error: unknown): void {
  if (!isBacklotError(error, 'token_refused')) throw error;
}

/** One grant has since been withdrawn at the server. */
async function seedCalendar(actor: Actor, issuer: string): Promise<void> {
  for (const connection of ['default', 'user-1042', 'user-2077']) {
    const address = { client: 'calendar', connection };
    const other = await grant(actor, issuer, 'calendar', address);
    if (connection === 'user-2077') await other.revoke();
    await refreshConnection(actor, address).catch(expectRefusal);
  }
}

/**
 * Starts the demo's OAuth2 server and connects a client of each flow to it. The server runs in this
 * process until `close`. `hint` tells a visitor how to register a client of their own.
 */
export async function seedOAuth(actor: Actor): Promise<OAuthServer & { hint: string }> {
  const server = await startServer();
  const { issuer } = server;
  const add = (name: string, fields: object) =>
    saveClient(actor, {
      name,
      data: { issuer, scopes: ['read'], ...credentials(name), ...fields },
    });

  await add('crm', { label: 'CRM', flow: 'client-credentials' });
  await add('assets', { label: 'Asset server', flow: 'client-credentials' });
  // The grant from the calendar's former client ID is suspended, and comes back with that ID.
  const calendar = { label: 'Calendar', flow: 'server-side', scopes };
  await add('calendar', { ...calendar, ...credentials('calendar-2019') });
  await grant(actor, issuer, 'calendar-2019', { client: 'calendar', connection: 'user-0007' });
  await add('calendar', calendar);
  // The newsletter's connection fails until its secret is corrected.
  const newsletter = { client: 'newsletter', connection: 'default' };
  await add('newsletter', {
    label: 'Newsletter',
    flow: 'server-side',
    scopes,
    clientSecret: 'former',
  });
  await grant(actor, issuer, 'newsletter', newsletter);
  await refreshConnection(actor, newsletter).catch(expectRefusal);
  await add('warehouse', { label: 'Warehouse', flow: 'user-password', ...demoAccount });
  await add('signage', { label: 'Shop window display', flow: 'device' });
  const shop = { ...credentials('crm-shop'), scopes: ['read', 'write'] };
  await saveOverride(actor, { name: 'crm/shop', data: shop });

  for (const site of [undefined, 'blog', 'shop']) await getToken(actor, { client: 'crm', site });
  await getToken(actor, { client: 'warehouse' });
  await seedCalendar(actor, issuer);
  await seedSource(actor, server);

  const { clientId, clientSecret } = credentials('sandbox');
  const hint = [
    `To register an OAuth2 client: issuer ${issuer}, ID ${clientId}, secret ${clientSecret}`,
    `To heal the client Newsletter, give it the secret ${credentials('newsletter').clientSecret}`,
  ].join('\n');
  return { ...server, hint };
}
