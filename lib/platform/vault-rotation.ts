import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { db } from './database/db';
import { BacklotError } from './errors';
import { defineJob, type JobContext, type JobType } from './job-queue/job-type';
import { enqueue } from './job-queue/queue';
import { finishJob } from './job-queue/worker';
import { rootSecret } from './root-secret';
import { requireTransaction, transaction } from './transaction';
import { addVaultKey, currentKeyId, opensVault, seal, unseal } from './vault';

interface SealedRow {
  id: string;
  sealed: string;
}

/** A Prisma model whose `sealed` column was sealed at the place `id`. */
export interface SealedTable {
  findMany(query: {
    where: { id: { gt: string }; NOT: { sealed: { startsWith: string } } };
    orderBy: { id: 'asc' };
    take: number;
  }): Promise<SealedRow[]>;
  count(query?: { where: { NOT: { sealed: { startsWith: string } } } }): Promise<number>;
  updateMany(query: { where: { id: string }; data: { sealed: string } }): Promise<unknown>;
  deleteMany(): Promise<{ count: number }>;
}

/** A function, because inside a transaction `db()` is that transaction. */
export type SealedTables = (() => SealedTable)[];

/** A step holds the write lock for about this long. */
const stepMs = 25;

const underOldKey = () => ({ NOT: { sealed: { startsWith: `${currentKeyId()}.` } } });

async function countUnderOldKeys(tables: SealedTables): Promise<number> {
  let count = 0;
  for (const table of tables) count += await table().count({ where: underOldKey() });
  return count;
}

/** Gives the ids of the rows that it sealed anew. */
async function resealStep(table: SealedTable, after: string): Promise<string[]> {
  const where = { id: { gt: after }, ...underOldKey() };
  const rows = await table.findMany({ where, orderBy: { id: 'asc' }, take: 100 });
  const until = performance.now() + stepMs;
  const done: string[] = [];
  for (const { id, sealed } of rows) {
    await table.updateMany({ where: { id }, data: { sealed: seal(await unseal(sealed, id), id) } });
    done.push(id);
    if (performance.now() > until) break;
  }
  return done;
}

async function reseal(tables: SealedTables, { signal, reportProgress }: JobContext): Promise<void> {
  const newId = await transaction(async () => currentKeyId());
  const total = await countUnderOldKeys(tables);
  let done = 0;
  for (const table of tables) {
    for (let after: string | undefined = ''; after !== undefined;) {
      if (signal.aborted) return;
      const from: string = after;
      const ids = await transaction(async () => {
        const resealed = await resealStep(table(), from);
        await reportProgress(Math.min(done + resealed.length, total), total);
        return resealed;
      });
      done += ids.length;
      after = ids.at(-1);
      // SQLite has no queue for its lock: another process gets it only by trying during a pause.
      if (after !== undefined) await sleep(stepMs);
    }
  }
  await db().vaultKey.deleteMany({ where: { id: { lt: newId } } });
}

/** Moves every sealed value to the newest key, and then drops the older keys. */
export function rotationJob(tables: SealedTables): JobType<null> {
  return defineJob({
    name: 'rotate-secrets',
    payload: z.null(),
    describe: () => 'Encrypt secrets and tokens under a new key',
    run: (_payload, context) => reseal(tables, context),
  });
}

/**
 * Adds a key and waits for the job that moves every value to it, which a server finishes if this
 * process is stopped. Servers seal with the new key at once. It gives the number of values.
 */
export async function rotateVault(tables: SealedTables): Promise<number> {
  const [job, key] = [rotationJob(tables), 'vault'];
  const { newId, count } = await transaction(async () => {
    await addVaultKey();
    await enqueue(job, null, { key });
    let count = 0;
    for (const table of tables) count += await table().count();
    return { newId: requireTransaction().revision, count };
  });
  await finishJob(job, key);
  if ((await db().vaultKey.count({ where: { id: { lt: newId } } })) === 0) return count;
  const detail = 'The rotation was cancelled, so the old key is still kept. Run it again.';
  throw new BacklotError('conflict', 'job_cancelled', detail);
}

/** For a lost root secret: forgets all that it protected. The next start makes a new key. */
export function resetVault(tables: SealedTables): Promise<number> {
  return transaction(async () => {
    if (opensVault(rootSecret(), await db().vaultKey.findMany())) {
      const detail =
        'The secret is not lost: the one in use opens this database. Nothing was forgotten.';
      throw new BacklotError('conflict', 'secret_not_lost', detail);
    }
    let count = 0;
    for (const table of tables) count += (await table().deleteMany()).count;
    await db().vaultKey.deleteMany();
    return count;
  });
}
