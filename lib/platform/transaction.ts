import { applyChanges, inTurn } from './changes';
import { connection, openTransaction, rootClient, type OpenTransaction } from './database/db';
import { approveImpact } from './impact';
import { log } from './log';

function runTransaction<T>(work: () => Promise<T>): Promise<T> {
  return rootClient().$transaction(
    async (client) => {
      // Writing first takes the lock at once, on SQLite and PostgreSQL alike.
      const { value } = await client.revision.update({
        where: { id: 1 },
        data: { value: { increment: 1 } },
      });
      const open: OpenTransaction = { client, revision: value, changes: [], finished: false };
      try {
        const result = await connection().transactions.run(open, async () => {
          await applyChanges();
          return work();
        });
        approveImpact();
        if (open.changes.length > 0) {
          const data = open.changes.map((c, position) => ({ ...c, position, revision: value }));
          await client.change.createMany({ data });
        }
        return result;
      } finally {
        open.finished = true;
      }
    },
    { maxWait: 15_000, timeout: 120_000 },
  );
}

/**
 * Runs `work` all or nothing; inside it `db()` is the transaction, and a nested call joins it.
 * Transactions run one at a time across all processes and start from up-to-date memory, so a check
 * made inside one holds until it commits. Keep them short: no network, no hashing, no pixels.
 */
export function transaction<T>(work: () => Promise<T>): Promise<T> {
  if (openTransaction()) return work();
  return inTurn(async () => {
    const result = await runTransaction(work);
    // The write is safe by now. If the database has just gone, the next poll catches up.
    await applyChanges().catch((err: unknown) => log().warn({ err }, 'Could not reload a change'));
    return result;
  });
}

/** Runs `work` in a transaction and then undoes it: a dry run that passes through every check. */
export async function rehearse<T>(work: () => Promise<T>): Promise<T> {
  const undo = new Error('Rehearsal over');
  let result: T | undefined;
  try {
    await transaction(async () => {
      result = await work();
      throw undo;
    });
  } catch (error) {
    if (error !== undo) throw error;
  }
  return result as T;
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
