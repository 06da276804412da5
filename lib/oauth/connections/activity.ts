import { z } from 'zod';
import type { Actor } from '@/lib/access/actor';
import { guarded } from '@/lib/access/guarded';
import { recordAudit } from '@/lib/access/record-audit';
import { noSite, siteField } from '@/lib/oauth/client-schema';
import { settingsOf } from '@/lib/oauth/clients/kinds';
import { requireClientAccess, type Address } from '@/lib/oauth/clients/target';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';

export type EventKind =
  'connected' | 'obtained' | 'refreshed' | 'shared' | 'revoked' | 'failed' | 'started' | 'tested';

export interface Happening {
  kind: EventKind;
  detail: string;
  /** A plain reading of a failure, or of what a passed test lacks. */
  reading?: string;
  exchanges?: Exchange[];
}

export interface Activity extends Happening, Omit<Address, 'client'> {
  id: number;
  at: string;
}

const keptPerClient = 500;

export async function recordActivity(address: Address, happening: Happening): Promise<void> {
  const { client, site, connection } = address;
  const exchanges = happening.exchanges?.length ? JSON.stringify(happening.exchanges) : null;
  await db().oauthEvent.create({ data: { client, site, connection, ...happening, exchanges } });
}

/** For what someone did. Routine refreshes would drown the audit log, and are only activity. */
export function auditConnection(actor: Actor, action: string, address: Address): Promise<void> {
  const name = `${address.client}/${address.connection}`;
  return recordAudit(actor, { action, kind: 'oauth-connection', name, site: address.site || null });
}

export function toActivity(row: Rows.OauthEvent): Activity {
  const { id, site, connection, detail } = row;
  return {
    ...{ id, site, connection, detail },
    at: row.at.toISOString(),
    kind: row.kind as EventKind,
    reading: row.reading ?? undefined,
    exchanges: row.exchanges ? (JSON.parse(row.exchanges) as Exchange[]) : undefined,
  };
}

/** The rows of a client that an actor may see, of one site if one is named. */
export function visibleRows(
  actor: Actor,
  client: string,
  site?: string,
): { client: string; site: Prisma.StringFilter } {
  requireClientAccess(actor, client);
  return { client, site: { equals: site, in: actor.sites ? [...actor.sites] : undefined } };
}

export const listActivity = guarded({
  permission: 'oauth.manage',
  input: z.strictObject({ client: z.string(), site: siteField }),
  async run(actor, { client, site }): Promise<Activity[]> {
    const where = visibleRows(actor, client, site);
    return (await db().oauthEvent.findMany({ where, orderBy: { id: 'desc' }, take: 20 })).map(
      toActivity,
    );
  },
});

/** The activity of a deleted client goes once it is older than `orphansBefore`. */
export async function dropOldActivity(orphansBefore: Date): Promise<void> {
  for (const { client } of await db().oauthEvent.groupBy({ by: ['client'] })) {
    const where = { client };
    if (!settingsOf(client, noSite)) {
      await db().oauthEvent.deleteMany({ where: { client, at: { lt: orphansBefore } } });
    }
    const orderBy = { id: 'desc' } as const;
    const oldest = await db().oauthEvent.findFirst({ where, orderBy, skip: keptPerClient });
    if (oldest) await db().oauthEvent.deleteMany({ where: { client, id: { lte: oldest.id } } });
  }
}
