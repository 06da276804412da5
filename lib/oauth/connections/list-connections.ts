import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { getConfig } from '@/lib/config/read-config';
import { clientKind } from '@/lib/oauth/clients/kinds';
import {
  addressSchema,
  findTarget,
  siteField,
  targetFor,
  testConnection,
  type Target,
} from '@/lib/oauth/clients/target';
import { readingOf } from '@/lib/oauth/protocol/failure';
import { optional } from '@/lib/oauth/protocol/settings';
import { db } from '@/lib/platform/database/db';
import { notFound } from '@/lib/platform/errors';
import { line, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import { visibleRows } from './activity';
import {
  connectionStates,
  readConnection,
  stateOf,
  toConnection,
  type Holdings,
} from './connection';

/** All that is ever shown of a connection. */
export const connectionView = z.object({
  connection: z.string(),
  site: z.string().nullable(),
  state: z.enum(connectionStates),
  scope: z.string().nullable(),
  hasToken: z.boolean(),
  refreshable: z.boolean(),
  expiresAt: z.string().nullable(),
  obtainedAt: z.string().nullable(),
  failure: z.object({ message: z.string(), reading: z.string() }).nullable(),
});

export type ConnectionView = z.output<typeof connectionView>;

const toTime = (time?: number | null): string | null =>
  time == null ? null : new Date(time).toISOString();

export function viewOf(target: Target, held: Holdings): ConnectionView {
  const { token, failure } = held;
  return {
    connection: target.connection,
    site: target.site || null,
    state: stateOf(target, held),
    scope: token?.scope ?? null,
    hasToken: token !== undefined,
    refreshable: token?.refreshToken !== undefined,
    expiresAt: toTime(token?.expiresAt),
    obtainedAt: toTime(held.obtainedAt),
    failure: failure ? { message: failure.message, reading: readingOf(failure) } : null,
  };
}

export const connectionQuery = pageQuery.extend({
  cursor: line(1000).optional().describe('`nextCursor` of the page before.'),
  site: siteField,
  state: optional(z.enum(connectionStates)),
  search: line(200).optional().describe('The start of the name.'),
});

export const listConnections = guarded({
  permission: ['oauth.manage', 'oauth.tokens'],
  input: connectionQuery.extend({ client: z.string() }),
  async run(actor, { client, site, state, search, cursor, limit }): Promise<Page<ConnectionView>> {
    getConfig(clientKind, actor, client);
    if (site) targetFor(actor, { client, site });
    const rows = await db().oauthConnection.findMany({
      where: {
        ...visibleRows(actor, client, site),
        name: { not: testConnection, startsWith: search },
        state,
        id: { gt: cursor },
      },
      orderBy: { id: 'asc' },
      take: limit + 1,
    });
    const { items, nextCursor } = toPage(rows, limit, ({ id }) => id);
    const views = items.map(async (row) => {
      const target = findTarget({ ...row, connection: row.name });
      return target?.identity === row.identity ? [viewOf(target, await toConnection(row))] : [];
    });
    return { items: (await Promise.all(views)).flat(), nextCursor };
  },
});

export const getConnection = guarded({
  permission: ['oauth.manage', 'oauth.tokens'],
  input: addressSchema,
  async run(actor, address): Promise<ConnectionView> {
    const target = targetFor(actor, address);
    const held = await readConnection(target);
    if (held.version === 0) throw notFound('connection', target.connection);
    return viewOf(target, held);
  },
});
