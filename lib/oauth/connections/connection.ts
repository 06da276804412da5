import type { Address, Target } from '@/lib/oauth/clients/target';
import type { DeviceGrant } from '@/lib/oauth/protocol/device';
import type { FailureFacts, FailureKind } from '@/lib/oauth/protocol/failure';
import type { Token } from '@/lib/oauth/protocol/token-reply';
import { db, type Prisma, type Rows } from '@/lib/platform/database/db';
import { remembered } from '@/lib/platform/remembered';
import { announce, requireTransaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import type { Sender } from './journal';
import { dueAtOf, stateOf } from './schedule';

export const connectionStates = [
  'connected',
  'failing',
  'pending',
  'authorization_required',
  'suspended',
  'revoking',
] as const;
export type ConnectionState = (typeof connectionStates)[number];

export interface Failure extends Omit<FailureFacts, 'retryAfterSeconds'> {
  kind: FailureKind;
  message: string;
  /** How many came in a row. */
  count: number;
  at?: number;
}

/** What a connection holds. Times are milliseconds since 1970. */
export interface Holdings {
  token?: Token;
  obtainedAt?: number;
  device?: DeviceGrant;
  failure?: Failure;
  retryAt?: number;
}

export interface Connection extends Holdings {
  identity: string;
  /** 0 while nothing is stored. */
  version: number;
  rowId?: string;
  /** Set while a refresh has no stored outcome. */
  sender?: Sender;
}

/** Its subjects are `client/site/name`. */
const topic = 'oauth-connection';

type Where = Prisma.OauthConnectionWhereInput;

export const rowsAt = ({ client, site, connection }: Address): Where => ({
  ...{ client, site },
  name: connection,
});

export function addressOf({ client, site, name }: Rows.OauthConnection): Address {
  return { client, site, connection: name };
}

export async function toConnection(row: Rows.OauthConnection): Promise<Connection> {
  const { token, obtainedAt, device } = await unseal<Holdings>(row.sealed, row.id);
  return {
    // A later change of `regionField` must not move a token.
    ...{ token: token && { region: null, ...token }, obtainedAt, device },
    failure: row.failure ? (JSON.parse(row.failure) as Failure) : undefined,
    retryAt: row.retryAt?.getTime(),
    ...{ identity: row.identity, version: row.version, rowId: row.id },
    sender: row.sender ? (JSON.parse(row.sender) as Sender) : undefined,
  };
}

const newestFirst = { version: 'desc' } as const;

/** A name has a row for each identity that it was connected under. The others are suspended. */
export async function readConnection(target: Target): Promise<Connection> {
  const { identity } = target;
  const where = { ...rowsAt(target), identity };
  const row = await db().oauthConnection.findFirst({ where, orderBy: newestFirst });
  return row ? toConnection(row) : { identity, version: 0 };
}

const rememberedRows = remembered({
  topic,
  max: 20_000,
  async load(id) {
    const [client, site, ...name] = id.split('/');
    const where = { client, site, name: name.join('/') };
    const rows = await db().oauthConnection.findMany({ where, orderBy: newestFirst });
    return Promise.all(rows.map(toConnection));
  },
});

/** From memory, which learns of a change on another node within a second. */
export async function rememberedConnection(target: Target): Promise<Connection | undefined> {
  return (await rememberedRows(target.id)).find(({ identity }) => identity === target.identity);
}

/** The columns that hold what a connection holds. Writing them settles any refresh under way. */
export function columnsOf(
  id: string,
  held: Holdings,
): Pick<Rows.OauthConnection, 'version' | 'sealed' | 'failure' | 'retryAt' | 'sender'> {
  const { token, obtainedAt, device, failure, retryAt } = held;
  return {
    version: requireTransaction().revision,
    sealed: seal({ token, obtainedAt, device }, id),
    failure: failure ? JSON.stringify(failure) : null,
    retryAt: retryAt === undefined ? null : new Date(retryAt),
    sender: null,
  };
}

async function rowIdOf(target: Target): Promise<string> {
  const { client, site, connection, identity } = target;
  const select = { id: true, identity: true };
  const rows = await db().oauthConnection.findMany({
    where: rowsAt(target),
    select,
    orderBy: newestFirst,
  });
  const own = rows.find((row) => row.identity === identity);
  if (own) return own.id;
  const { revision } = requireTransaction();
  return rows.length === 0 ? target.id : `${client}/${site}~${revision}/${connection}`;
}

export async function writeConnection(target: Target, held: Holdings): Promise<Connection> {
  const { client, site, connection: name, identity, settings } = target;
  const id = await rowIdOf(target);
  const row = {
    ...{ id, client, site, name, identity, ...columnsOf(id, held) },
    ...{ state: stateOf(settings, held), dueAt: dueAtOf(settings, held), suspendedAt: null },
  };
  await db().oauthConnection.upsert({ where: { id }, create: row, update: row });
  announce(topic, target.id);
  return { ...held, identity, version: row.version, rowId: id, sender: undefined };
}

async function announceRows(where: Where): Promise<void> {
  // Past 500 subjects the change feed has every process forget all that it remembers.
  const select = { client: true, site: true, name: true };
  const rows = await db().oauthConnection.findMany({ where, select, take: 501 });
  for (const { client, site, name } of rows) announce(topic, `${client}/${site}/${name}`);
}

export async function updateRows(
  where: Where,
  data: Prisma.OauthConnectionUpdateManyMutationInput,
): Promise<void> {
  await announceRows(where);
  await db().oauthConnection.updateMany({ where, data });
}

export async function removeRows(where: Where): Promise<void> {
  await announceRows(where);
  await db().oauthConnection.deleteMany({ where });
}

export function removeConnection(target: Target): Promise<void> {
  return removeRows({ ...rowsAt(target), identity: target.identity });
}
