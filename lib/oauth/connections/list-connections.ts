import { z } from 'zod';
import { guarded } from '@/lib/access/guarded';
import { getConfig } from '@/lib/config/read-config';
import { clientKind } from '@/lib/oauth/clients/kinds';
import { siteField, testConnection } from '@/lib/oauth/client-schema';
import { addressSchema, findTarget, targetFor, type Target } from '@/lib/oauth/clients/target';
import { readingOf } from '@/lib/oauth/protocol/failure';
import { optional } from '@/lib/oauth/protocol/settings';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { notFound } from '@/lib/platform/errors';
import { line, pageQuery, toPage, type Page } from '@/lib/platform/schemas';
import { visibleRows } from './activity';
import {
  addressOf,
  connectionStates,
  readConnection,
  rowsAt,
  toConnection,
  type ConnectionState,
  type Holdings,
} from './connection';
import { suspensionMs } from './fate';
import { atOnce, renewAt, stateOf } from './schedule';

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
  lastTriedAt: z.string().nullable().describe('When the request that failed was made.'),
  nextTryAt: z.string().nullable().describe('When Backlot tries again by itself, if it does.'),
  suspendedUntil: z.string().nullable().describe('When a suspended connection is removed.'),
});

export type ConnectionView = z.output<typeof connectionView>;

const toTime = (time?: number | null): string | null =>
  time == null ? null : new Date(time).toISOString();

const toNextTry = (time?: number): string | null => toTime(time === atOnce ? Date.now() : time);

export function viewOf(target: Target, held: Holdings): ConnectionView {
  const { token, failure } = held;
  return {
    connection: target.connection,
    site: target.site || null,
    state: stateOf(target.settings, held),
    scope: token?.scope ?? null,
    hasToken: token !== undefined,
    refreshable: token?.refreshToken !== undefined,
    expiresAt: toTime(token?.expiresAt),
    obtainedAt: toTime(held.obtainedAt),
    failure: failure ? { message: failure.message, reading: readingOf(failure) } : null,
    lastTriedAt: toTime(failure?.at),
    nextTryAt: toNextTry(failure && renewAt(target.settings, held)),
    suspendedUntil: null,
  };
}

async function viewOfRow(target: Target, row: Rows.OauthConnection): Promise<ConnectionView> {
  const view = viewOf(target, await toConnection(row));
  if (row.identity === target.identity) return view;
  if (row.state === 'revoking') {
    return { ...view, state: 'revoking', nextTryAt: toNextTry(row.dueAt?.getTime()) };
  }
  const suspendedUntil = toTime((row.suspendedAt?.getTime() ?? Date.now()) + suspensionMs);
  return {
    ...view,
    state: 'suspended',
    failure: null,
    lastTriedAt: null,
    nextTryAt: null,
    suspendedUntil,
  };
}

/** Those of a deleted site are left out, and those being revoked unless they are asked for. */
export function inState(state?: ConnectionState): Prisma.OauthConnectionWhereInput {
  if (state === 'revoking') return { state };
  const unmarked = { NOT: { identity: { contains: ':' } } };
  if (state === 'suspended') return { ...unmarked, suspendedAt: { not: null } };
  return state ? { state, suspendedAt: null } : unmarked;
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
        ...inState(state),
        id: { gt: cursor },
      },
      orderBy: { id: 'asc' },
      take: limit + 1,
    });
    const { items, nextCursor } = toPage(rows, limit, ({ id }) => id);
    const views = items.map(async (row) => {
      const target = findTarget(addressOf(row));
      return target ? [await viewOfRow(target, row)] : [];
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
    if (held.version > 0) return viewOf(target, held);
    const where = { ...rowsAt(target), ...inState('suspended') };
    const suspended = await db().oauthConnection.findFirst({ where });
    if (!suspended) throw notFound('connection', target.connection);
    return viewOfRow(target, suspended);
  },
});
