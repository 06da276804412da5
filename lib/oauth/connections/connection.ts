import type { Target } from '@/lib/oauth/clients/target';
import type { DeviceGrant } from '@/lib/oauth/protocol/device';
import type { FailureFacts, FailureKind } from '@/lib/oauth/protocol/failure';
import { isInteractive } from '@/lib/oauth/protocol/settings';
import type { Token } from '@/lib/oauth/protocol/token-reply';
import { db, type Rows } from '@/lib/platform/database/db';
import { remembered } from '@/lib/platform/remembered';
import { announce, requireTransaction } from '@/lib/platform/transaction';
import { seal, unseal } from '@/lib/platform/vault';
import { connectionTopic } from './review';

export const connectionStates = [
  'connected',
  'failing',
  'pending',
  'authorization_required',
] as const;
export type ConnectionState = (typeof connectionStates)[number];

export interface Failure extends Omit<FailureFacts, 'retryAfterSeconds'> {
  kind: FailureKind;
  message: string;
  /** How many came in a row. */
  count: number;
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
}

export async function toConnection(row: Rows.OauthConnection): Promise<Connection> {
  return {
    ...(await unseal<Holdings>(row.sealed, row.id)),
    failure: row.failure ? (JSON.parse(row.failure) as Failure) : undefined,
    retryAt: row.retryAt?.getTime(),
    identity: row.identity,
    version: row.version,
  };
}

async function load(id: string): Promise<Connection | undefined> {
  const row = await db().oauthConnection.findUnique({ where: { id } });
  return row ? toConnection(row) : undefined;
}

/** A row from before the client changed its server or identity counts as none. */
export async function readConnection({ id, identity }: Target): Promise<Connection> {
  const stored = await load(id);
  return stored?.identity === identity ? stored : { identity, version: 0 };
}

/** From memory, which learns of a change on another node within a second. */
export const rememberedConnection = remembered({ topic: connectionTopic, max: 20_000, load });

export function stateOf(
  { settings }: Target,
  { token, device, failure }: Holdings,
): ConnectionState {
  if (token || !isInteractive(settings.flow)) return failure ? 'failing' : 'connected';
  return device ? 'pending' : 'authorization_required';
}

/** When the background job should refresh, lest a person's grant lapse while no app asks. */
export function keepAliveAt({ settings }: Target, held: Holdings): number | undefined {
  const { token, obtainedAt = 0, failure, retryAt = 0 } = held;
  const { flow, keepAliveHours = 24 } = settings;
  if (!token || flow === 'client-credentials') return undefined;
  // Such a connection ends with its token, and should not be shown as working afterwards.
  if (!token.refreshToken) return isInteractive(flow) ? (token.expiresAt ?? undefined) : undefined;
  if (keepAliveHours === 0) return undefined;
  const idleSeconds = Math.min(keepAliveHours * 3600, (token.refreshExpiresIn ?? Infinity) / 2);
  // No caller is waiting, so the pause after failures may grow to an hour.
  const pause = failure ? retryAt + Math.min(failure.count ** 2 * 10_000, 3_600_000) : 0;
  return Math.max(obtainedAt + idleSeconds * 1000, pause);
}

export function dueAtOf(target: Target, held: Holdings): Date | null {
  const due = held.device?.nextPollAt ?? keepAliveAt(target, held);
  return due === undefined ? null : new Date(due);
}

export async function writeConnection(target: Target, held: Holdings): Promise<Connection> {
  const { id, client, site, connection: name, identity } = target;
  const { token, obtainedAt, device, failure, retryAt } = held;
  const version = requireTransaction().revision;
  const row = {
    ...{ id, client, site, name, identity, version },
    state: stateOf(target, held),
    sealed: seal({ token, obtainedAt, device }, id),
    failure: failure ? JSON.stringify(failure) : null,
    retryAt: retryAt === undefined ? null : new Date(retryAt),
    dueAt: dueAtOf(target, held),
  };
  await db().oauthConnection.upsert({ where: { id }, create: row, update: row });
  announce(connectionTopic, id);
  return { ...held, identity, version };
}

export async function removeConnection({ id }: Target): Promise<void> {
  await db().oauthConnection.deleteMany({ where: { id } });
  announce(connectionTopic, id);
}
