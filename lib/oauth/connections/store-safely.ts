import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { systemActor } from '@/lib/access/actor';
import { testConnection } from '@/lib/oauth/client-schema';
import { findTarget, type Target } from '@/lib/oauth/clients/target';
import { timeoutMsOf } from '@/lib/oauth/protocol/conversation';
import type { Exchange } from '@/lib/oauth/protocol/transport';
import { db } from '@/lib/platform/database/db';
import { BacklotError } from '@/lib/platform/errors';
import { log } from '@/lib/platform/log';
import { processWide } from '@/lib/platform/process-wide';
import { transaction } from '@/lib/platform/transaction';
import { auditConnection } from './activity';
import {
  addressOf,
  columnsOf,
  readConnection,
  toConnection,
  updateRows,
  type Connection,
} from './connection';
import { storeOutcome, type Outcome } from './outcome';
import {
  hasExited,
  journalFiles,
  journalFolder,
  readEntry,
  removeEntry,
  writeEntry,
  type GrantEntry,
  type JournalEntry,
  type RefreshEntry,
  type Sender,
} from './journal';

/** How long a sender may stay silent while the database works, before it is taken for dead. */
const patienceMs = 10 * 60_000;

const memory = processWide('oauth.refreshes', () => ({
  /** The journal files of this process's refreshes that are under way. */
  running: new Set<string>(),
  /** Its outcomes that the database has not taken yet, by file. */
  unsaved: new Map<string, JournalEntry>(),
  /** The senders that this process is waiting for, by file. */
  awaited: new Map<string, { since: number; seenAt: number }>(),
  isStopping: false,
}));

/** A refresh that starts now might not end before the process does. */
export function refuseRefreshes(): void {
  memory().isStopping = true;
}

/** Stores an outcome in its row, even if the connection has been suspended or revoked meanwhile. */
async function storeInRow(entry: RefreshEntry): Promise<Connection | undefined> {
  const { rowId: id, outcome = {}, exchanges } = entry;
  const row = await db().oauthConnection.findUnique({ where: { id } });
  if (!row) return undefined;
  const current = await toConnection(row);
  const renewed = outcome.held?.failure ? undefined : outcome.held;
  // Others may have given up on this sender, but its token is still the successor of the stored one.
  const isSuccessor =
    current.token?.refreshToken === entry.refreshToken &&
    (renewed?.obtainedAt ?? 0) > (current.obtainedAt ?? 0);
  if (current.sender?.file !== entry.sender.file && !isSuccessor) return undefined;
  const target = findTarget(addressOf(row));
  if (outcome.held && target?.identity === row.identity) {
    return storeOutcome(target, outcome, { exchanges });
  }
  const columns = renewed ? columnsOf(id, renewed) : { sender: null };
  await updateRows({ id }, { ...columns, dueAt: new Date() });
  return undefined;
}

async function storeGrant({
  address,
  identity,
  replaces,
  outcome,
}: GrantEntry): Promise<Connection | undefined> {
  const target = findTarget(address);
  if (target?.identity !== identity) return undefined;
  if ((await readConnection(target)).obtainedAt !== replaces) return undefined;
  await auditConnection(systemActor('Backlot'), 'connected', target);
  return storeOutcome(target, outcome);
}

async function store(
  entry: JournalEntry,
  file = entry.sender.file,
): Promise<Connection | undefined> {
  const stored = await transaction(() =>
    'rowId' in entry ? storeInRow(entry) : storeGrant(entry),
  );
  memory().unsaved.delete(file);
  await removeEntry(file);
  return stored;
}

/**
 * Sends a refresh token so that its successor cannot be lost. A transaction first names this
 * process in the row: that shows the database to be writable, and keeps others from sending the same
 * token. The outcome goes to the disk, then to the database. Gives nothing if it was overtaken.
 */
export async function refreshSafely(
  target: Target,
  { rowId, version, refreshToken }: { rowId: string; version: number; refreshToken: string },
  ask: (exchanges: Exchange[]) => Promise<Outcome>,
): Promise<Connection | undefined> {
  const { running, unsaved } = memory();
  const file = path.join(journalFolder(), randomUUID());
  const entry: RefreshEntry = { sender: { file, pid: process.pid, until: 0 }, rowId, refreshToken };
  const claim = async (): Promise<boolean> => {
    if (memory().isStopping) {
      const detail = 'This node is stopping, and starts no refresh.';
      throw new BacklotError('unavailable', 'connection_busy', detail, { retryAfterSeconds: 1 });
    }
    const where = { id: rowId, version, identity: target.identity, sender: null };
    if (findTarget(target)?.identity !== target.identity) return false;
    entry.sender.until = Date.now() + timeoutMsOf(target.settings) + 2000;
    await writeEntry(entry);
    const data = { sender: JSON.stringify(entry.sender), dueAt: new Date(entry.sender.until) };
    return (await db().oauthConnection.updateMany({ where, data })).count === 1;
  };
  running.add(file);
  // If anything throws, the row may name this process, and the background job takes that back.
  unsaved.set(file, entry);
  try {
    if (await transaction(claim)) {
      entry.exchanges = [];
      entry.outcome = await ask(entry.exchanges);
      await writeEntry(entry);
    }
    return await store(entry);
  } finally {
    running.delete(file);
    if (entry.sender.until === 0) unsaved.delete(file);
  }
}

/** Has `save` store a grant that a person has just given. If the database fails, it is stored later. */
export async function saveGrant<Result>(
  target: Target,
  held: Connection,
  outcome: Outcome,
  save: () => Promise<Result>,
): Promise<Result> {
  const { client, site, connection, identity } = target;
  if (connection === testConnection) return save();
  const { running, unsaved } = memory();
  const file = path.join(journalFolder(), randomUUID());
  const sender = { file, pid: process.pid, until: Date.now() + 60_000 };
  const entry = {
    sender,
    address: { client, site, connection },
    identity,
    replaces: held.obtainedAt,
    outcome,
  };
  running.add(file);
  unsaved.set(file, entry);
  try {
    await writeEntry(entry);
    const result = await save();
    unsaved.delete(file);
    await removeEntry(file);
    return result;
  } finally {
    running.delete(file);
  }
}

/** An entry that nobody is at work on any more, if this machine has it. */
async function leftOver(file: string): Promise<JournalEntry | undefined> {
  const { running, unsaved } = memory();
  if (running.has(file)) return undefined;
  if (unsaved.has(file)) return unsaved.get(file);
  const found = await readEntry(file);
  if (!found) return undefined;
  const [isGone, isOverdue] = [hasExited(found.sender), found.sender.until < Date.now()];
  return (found.outcome ? isGone || isOverdue : isGone && isOverdue) ? found : undefined;
}

/** Time without a look at the row does not count: the database may have been down for the sender too. */
function isOutOfPatience(file: string): boolean {
  const [{ awaited }, now] = [memory(), Date.now()];
  for (const [each, { seenAt }] of awaited) if (now - seenAt > 60_000) awaited.delete(each);
  const since = awaited.get(file)?.since ?? now;
  awaited.set(file, { since, seenAt: now });
  return now - since >= patienceMs;
}

/** Ends a refresh that has no stored outcome, if that is safe. False while its sender may yet do so. */
export async function settleRefresh(rowId: string, sender: Sender): Promise<boolean> {
  const entry = await leftOver(sender.file);
  if (entry) await store(entry, sender.file);
  else if (memory().running.has(sender.file) || !isOutOfPatience(sender.file)) return false;
  else {
    log().warn({ connection: rowId }, 'Gave up on the node that last refreshed a connection');
    await transaction(() => storeInRow({ sender, rowId, refreshToken: '' }));
  }
  return true;
}

/** Stores the outcomes that an outage held back, and those that a stopped process left on disk. */
export async function storeLeftOverRefreshes(): Promise<void> {
  for (const file of new Set([...memory().unsaved.keys(), ...(await journalFiles())])) {
    const entry = await leftOver(file);
    if (entry) await store(entry, file);
  }
}
