import { db, type Prisma } from '@/lib/platform/database/db';
import { announce } from '@/lib/platform/transaction';

/** Its subjects are the ids of connections. */
export const connectionTopic = 'oauth-connection';

async function dropWhere(where: Prisma.OauthConnectionWhereInput): Promise<void> {
  // Past 500 subjects the change feed has every process forget all that it remembers.
  const rows = await db().oauthConnection.findMany({ where, select: { id: true }, take: 501 });
  for (const { id } of rows) announce(connectionTopic, id);
  await db().oauthConnection.deleteMany({ where });
}

/** Without a site, those of every site. */
export function dropTokens(client: string, site?: string): Promise<void> {
  return dropWhere({ client, site });
}

/** After an edit: drops the tokens of another server or identity, and gives the rest a new try. */
export async function reviewConnections(
  client: string,
  site: string | undefined,
  identityFor: (site: string) => string | undefined,
): Promise<void> {
  const where = { client, site };
  for (const group of await db().oauthConnection.groupBy({ by: ['site', 'identity'], where })) {
    if (group.identity !== identityFor(group.site)) await dropWhere({ client, ...group });
  }
  // The background job works out when each is really due under the new settings.
  const data = { retryAt: null, dueAt: new Date() };
  await db().oauthConnection.updateMany({ where, data });
}

export async function forgetSecrets(client: string, site: string): Promise<void> {
  await db().oauthSecret.deleteMany({ where: { id: `${client}/${site}` } });
}

export async function forgetClient(client: string): Promise<void> {
  await dropTokens(client);
  await db().oauthForward.deleteMany({ where: { client } });
  await db().oauthEvent.deleteMany({ where: { client } });
  await db().oauthSecret.deleteMany({ where: { client } });
}

/** So that a later site of the same name inherits nothing. */
export async function forgetSite(site: string): Promise<void> {
  await dropWhere({ site });
  await db().oauthEvent.deleteMany({ where: { site } });
}
