import { applyChanges, inTurn } from './changes';
import {
  connection,
  openTransaction,
  rootClient,
  type OpenTransaction,
  type Prisma,
} from './database/db';
import { approveImpact } from './impact';
import { log } from './log';
import { databaseBusy, isLockTimeout } from './outage';

/** How long a write waits for other processes' writes before it gives up. */
const maxWaitMs = 60_000;

const locked = Symbol('locked');

/** Raises the revision. Writing first takes the lock at once, on SQLite and PostgreSQL alike. */
async function takeLock(client: Prisma.TransactionClient): Promise<number> {
  const raise = { where: { id: 1 }, data: { value: { increment: 1 } } };
  try {
    return (await client.revision.update(raise)).value;
  } catch (error) {
    throw isLockTimeout(error) ? locked : error;
  }
}

function runTransaction<T>(work: () => Promise<T>): Promise<{ result: T; open: OpenTransaction }> {
  return rootClient().$transaction(
    async (client) => {
      const revision = await takeLock(client);
      const open: OpenTransaction = {
        client,
        revision,
        changes: [],
        afterCommit: [],
        finished: false,
      };
      try {
        const result = await connection().transactions.run(open, async () => {
          await applyChanges();
          const value = await work();
          approveImpact();
          return value;
        });
        if (open.changes.length > 0) {
          const data = open.changes.map((c, position) => ({ ...c, position, revision }));
          await client.change.createMany({ data });
        }
        return { result, open };
      } finally {
        open.finished = true;
      }
    },
    { maxWait: 15_000, timeout: 120_000 },
  );
}

/** Gives up its turn between tries, so that this process goes on hearing of others' changes. */
async function commit<T>(work: () => Promise<T>): Promise<{ result: T; open: OpenTransaction }> {
  for (const deadline = Date.now() + maxWaitMs; Date.now() < deadline;) {
    try {
      return await inTurn(async () => {
        const committed = await runTransaction(work);
        // The write is safe by now. If the database has just gone, the next poll catches up.
        await applyChanges().catch((err: unknown) =>
          log().warn({ err }, 'Could not reload a change'),
        );
        return committed;
      });
    } catch (error) {
      if (error !== locked) throw error;
    }
  }
  throw databaseBusy();
}

/**
 * Runs `work` all or nothing; inside it `db()` is the transaction, and a nested call joins it.
 * Transactions run one at a time across all processes and start from up-to-date memory, so a check
 * made inside one holds until it commits. Keep them short: no network, no hashing, no pixels.
 */
export async function transaction<T>(work: () => Promise<T>): Promise<T> {
  if (openTransaction()) return work();
  const { result, open } = await commit(work);
  for (const step of open.afterCommit) await step();
  return result;
}

/** Leaves a step until the outermost transaction has committed. A dry run never takes it. */
export function afterCommit(step: () => void | Promise<void>): void {
  requireTransaction().afterCommit.push(step);
}

export function requireTransaction(): OpenTransaction {
  const open = openTransaction();
  if (!open) throw new Error('This must run inside transaction().');
  return open;
}

/** Tells every process's `onChange` listeners, if and when the surrounding transaction commits. */
export function announce(topic: string, subject: string): void {
  requireTransaction().changes.push({ topic, subject });
}
